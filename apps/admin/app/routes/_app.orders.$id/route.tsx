import { randomUUID } from 'node:crypto';
import { isPayable } from '@paggo/core/states';
import type { LoaderFunctionArgs } from '@remix-run/node';
import { Link, useLoaderData } from '@remix-run/react';
import type { ReactNode } from 'react';
import { Badge } from '../../components/badge.tsx';
import { Can } from '../../components/can.tsx';
import { Card } from '../../components/card.tsx';
import { Copyable, CopyButton } from '../../components/copy.tsx';
import { Facts } from '../../components/facts.tsx';
import { PageHeader } from '../../components/page-header.tsx';
import { useRefreshWhile } from '../../components/refresh.ts';
import { Table } from '../../components/table.tsx';
import { REFUSAL } from '../../fragments.ts';
import { graphql } from '../../graphql.ts';
import { GATEWAY_NAMES } from '../../language/common.ts';
import { useFormat } from '../../language/format.ts';
import { useTexts } from '../../language/texts.ts';
import { OrderBadge } from '../../records/badges.tsx';
import { useKindOf } from '../../records/orders-table.tsx';
import { PersonCard } from '../../records/person.tsx';
import { type Sum, Sums } from '../../records/sums.tsx';
import { recordTexts } from '../../records/texts.ts';
import { actions, done } from '../../server/actions.server.ts';
import { apiFor, found } from '../../server/api.server.ts';
import { DisputeDialog } from './dispute-dialog.tsx';
import { History, useMeansOf } from './history.tsx';
import { Notices } from './notices.tsx';
import { ORDER, type Order, openRefundOf, payingAttemptOf } from './order.ts';
import { RefundDialog } from './refund-dialog.tsx';
import { texts } from './texts.ts';

const REFUND = graphql(
  'mutation RefundOrder($input: RefundOrderInput!) { refundOrder(input: $input) { __typename ...Refusal } }',
  [REFUSAL],
);
const SETTLE = graphql(
  'mutation SettlePayment($input: SettlePaymentInput!) { settlePayment(input: $input) { __typename ...Refusal } }',
  [REFUSAL],
);
const SETTLE_REFUND = graphql(
  'mutation SettleRefund($input: SettleRefundInput!) { settleRefund(input: $input) { __typename ...Refusal } }',
  [REFUSAL],
);
const DISPUTE = graphql(
  'mutation RecordDispute($input: RecordDisputeInput!) { recordDispute(input: $input) { __typename ...Refusal } }',
  [REFUSAL],
);

export async function loader(args: LoaderFunctionArgs) {
  const { order } = await apiFor(args)(ORDER, { id: found(args.params.id) });
  // A form that is sent twice from one showing of the page refunds once.
  return { order: found(order), requestKey: randomUUID() };
}

export const action = actions({
  async refund({ api, form, params }) {
    const input = {
      orderId: found(params.id),
      idempotencyKey: form.text('requestKey'),
      lineId: form.optional('lineId'),
      amount: form.required('amount', form.amount('amount', form.text('currency'))),
      reason: form.optional('reason'),
    };
    return done((await api(REFUND, { input })).refundOrder);
  },
  async dispute({ api, form }) {
    const input = {
      paymentId: form.text('paymentId'),
      status: form.required('status', form.choice('status', ['OPEN', 'LOST', 'WON'] as const)),
      amount: form.amount('amount', form.text('currency')),
      reason: form.optional('reason'),
    };
    return done((await api(DISPUTE, { input })).recordDispute);
  },
  async settleRefund({ api, form }) {
    const returned = form.required('returned', form.choice('returned', ['yes', 'no'])) === 'yes';
    const input = { paymentId: form.text('paymentId'), returned };
    return done((await api(SETTLE_REFUND, { input })).settleRefund);
  },
  async settle({ api, form }) {
    const input = {
      paymentId: form.text('paymentId'),
      charged: form.required('charged', form.choice('charged', ['yes', 'no'])) === 'yes',
      gatewayId: form.optional('gatewayId'),
    };
    return done((await api(SETTLE, { input })).settlePayment);
  },
});

function Items({ order }: { order: Order }): ReactNode {
  const t = useTexts(texts);
  const words = useTexts(recordTexts);
  const format = useFormat();
  const { subtotal, discount, total, refunded, coupon, lines } = order;
  const money = (amount: number): string => format.money({ amount, currency: total.currency });
  const kept: Sum = {
    label: t.kept,
    money: { ...total, amount: total.amount - refunded.amount },
    total: true,
  };
  return (
    <Card flush>
      <Table
        label={t.items}
        rows={lines}
        rowKey={({ id }) => id}
        columns={[
          {
            header: t.items,
            cell: (line) => (
              <span className="row">
                {line.description}
                {line.offerId && line !== lines[0] && <Badge tone="info">{words.kinds.BUMP}</Badge>}
                {line.refunded > 0 && <Badge>{t.lineRefunded(money(line.refunded))}</Badge>}
              </span>
            ),
          },
          { header: words.amount, align: 'end', cell: ({ amount }) => money(amount) },
        ]}
      />
      <Sums
        rows={[
          ...(discount.amount > 0 ? [{ label: t.subtotal, money: subtotal }] : []),
          { label: coupon ? t.coupon(coupon.code) : t.discount, money: discount, minus: true },
          { label: t.total, money: total, total: true },
          { label: t.refunded, money: refunded, minus: true },
          ...(refunded.amount > 0 ? [kept] : []),
        ]}
      />
    </Card>
  );
}

function Details({ order }: { order: Order }): ReactNode {
  const t = useTexts(texts);
  const words = useTexts(recordTexts);
  const format = useFormat();
  const meansOf = useMeansOf();
  const { attempts, origin, subscription, afterOrderId } = order;
  const attempt = payingAttemptOf(order) ?? attempts.at(-1);
  const rescues = (['savedByFailover', 'savedByDunning', 'savedByRecovery'] as const).filter(
    (by) => origin[by],
  );
  return (
    <Card title={words.details}>
      <Facts
        items={[
          [words.id, <Copyable key="id" text={order.id} label={words.copyId} />],
          [t.paidAt, order.paidAt && format.dateTime(order.paidAt)],
          [words.method, attempt && meansOf(attempt)],
          [t.installments, attempt && attempt.installments > 1 && attempt.installments],
          [words.gateway, attempt && GATEWAY_NAMES[attempt.gateway]],
          [t.gatewayId, attempt?.gatewayId && <Copyable text={attempt.gatewayId} />],
          [
            t.subscription,
            subscription && <Link to={`/subscriptions/${subscription.id}`}>{order.product.name}</Link>,
          ],
          [t.offeredAfter, afterOrderId && <Link to={`/orders/${afterOrderId}`}>{t.firstOrder}</Link>],
          [t.savedBy, rescues.map((by) => t.rescues[by]).join(', ')],
          [t.campaign, [origin.utmSource, origin.utmMedium, origin.utmCampaign].filter(Boolean).join(' / ')],
          [t.referrer, origin.referrer],
          [words.terms, order.consentText],
        ]}
      />
    </Card>
  );
}

export default function OrderPage(): ReactNode {
  const t = useTexts(texts);
  const words = useTexts(recordTexts);
  const format = useFormat();
  const kindOf = useKindOf();
  const { order, requestKey } = useLoaderData<typeof loader>();
  const refunding = openRefundOf(order) !== undefined;
  const disputed = order.disputes.some(({ status }) => status !== 'WON');
  const refundable = order.status === 'APPROVED' && order.total.amount > 0 && !refunding && !disputed;
  useRefreshWhile(order.status === 'PROCESSING' || refunding);
  return (
    <>
      <PageHeader
        back={{ to: '/orders', label: words.orders }}
        title={format.money(order.total)}
        badge={<OrderBadge order={order} />}
        description={[kindOf(order), order.product.name, format.dateTime(order.createdAt)].join(' · ')}
      >
        {isPayable(order.status) && !order.customer.anonymisedAt && (
          <CopyButton text={order.url} label={t.copyLink} showLabel />
        )}
        <Can scope="orders:write">
          <DisputeDialog order={order} />
          {refundable && <RefundDialog order={order} requestKey={requestKey} />}
        </Can>
      </PageHeader>
      <Notices order={order} />
      <div className="split">
        <div className="stack">
          <Items order={order} />
          <Card title={words.timeline}>
            <History order={order} />
          </Card>
        </div>
        <div className="stack">
          <PersonCard person={order.customer} />
          <Details order={order} />
        </div>
      </div>
    </>
  );
}
