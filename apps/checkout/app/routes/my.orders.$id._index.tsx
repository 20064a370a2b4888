import { formatDocument } from '@paggo/core/buyer/document';
import { redirect } from '@remix-run/node';
import { useLoaderData } from '@remix-run/react';
import type { ResultOf } from 'gql.tada';
import { ExternalLink } from 'lucide-react';
import type { ReactNode } from 'react';
import { graphql } from '../graphql.ts';
import { type Account, found, idInPath, type RouteArgs, requireSignedIn } from '../portal/account.server.ts';
import { useFormats } from '../portal/formats.ts';
import { OrderStatus, StatusFields } from '../portal/order-status.tsx';
import { inPortal, orderPagePath, receiptPath } from '../portal/paths.ts';
import { useMethodName } from '../portal/payment-method.ts';
import { PortalPage, Row } from '../portal/portal-page.tsx';
import { Notice } from '../shell/outcome.tsx';
import type { Seller } from '../shell/seller.ts';
import { defineWords, useWords } from '../shell/words.ts';

const WORDS = defineWords({
  en: {
    title: 'Receipt',
    order: 'Order',
    paidAt: 'Paid on',
    method: 'Paid with',
    buyer: 'Buyer',
    discount: 'Discount',
    total: 'Total',
    refunded: 'Refunded',
    terms: 'Terms you accepted',
    open: (product: string) => `Open ${product}`,
    guarantee: (day: string) => `Changed your mind? You can withdraw with a full refund until ${day}.`,
    withdraw: 'Withdraw from this purchase',
    withdrawn: (date: string) => `You withdrew on ${date}. Your money goes back the way you paid.`,
  },
  pt: {
    title: 'Recibo',
    order: 'Pedido',
    paidAt: 'Pago em',
    method: 'Pago com',
    buyer: 'Comprador',
    discount: 'Desconto',
    total: 'Total',
    refunded: 'Reembolsado',
    terms: 'Termos que você aceitou',
    open: (product) => `Acessar ${product}`,
    guarantee: (day) => `Mudou de ideia? Você pode desistir com reembolso total até ${day}.`,
    withdraw: 'Desistir desta compra',
    withdrawn: (date) => `Você desistiu em ${date}. O dinheiro volta pelo mesmo meio de pagamento.`,
  },
  es: {
    title: 'Recibo',
    order: 'Pedido',
    paidAt: 'Pagado el',
    method: 'Pagado con',
    buyer: 'Comprador',
    discount: 'Descuento',
    total: 'Total',
    refunded: 'Reembolsado',
    terms: 'Condiciones que aceptaste',
    open: (product) => `Abrir ${product}`,
    guarantee: (day) => `¿Cambiaste de idea? Puedes desistir con reembolso total hasta el ${day}.`,
    withdraw: 'Desistir de esta compra',
    withdrawn: (date) => `Desististe el ${date}. El dinero vuelve por el mismo medio de pago.`,
  },
});

const Receipt = graphql(
  `query Receipt($id: ID!) {
    order(id: $id) {
      id accessKey method consentText ...StatusFields
      discount { amount currency }
      total { amount currency }
      customer { name document }
      lines { id description amount accessUrl }
      attempts { status cardBrand cardLast4 installments }
      withdrawal { until }
    }
  }`,
  [StatusFields],
);

type Order = NonNullable<ResultOf<typeof Receipt>['order']> & { paidAt: string };

export async function loader(args: RouteArgs): Promise<{ account: Account; order: Order }> {
  const { account, run } = await requireSignedIn(args);
  const order = found((await run(Receipt, { id: idInPath(args) })).order);
  if (!order.paidAt) throw redirect(orderPagePath(order));
  return { account, order: { ...order, paidAt: order.paidAt } };
}

function Details({ order, seller }: { order: Order; seller: Seller }): ReactNode {
  const words = useWords(WORDS);
  const { money, date, dateTime, lastDay } = useFormats(seller);
  const { total, discount, refunded, customer, lines, withdrawal, withdrawnAt } = order;
  const payment = order.attempts.find(({ status }) => status === 'APPROVED');
  const method = useMethodName(order.method ?? 'CARD', {
    brand: payment?.cardBrand,
    last4: payment?.cardLast4,
  });
  return (
    <>
      {withdrawnAt && <Notice tone="good">{words.withdrawn(date(withdrawnAt))}</Notice>}
      <p className="plan-price cluster">
        <strong>{money(total)}</strong> <OrderStatus order={order} />
      </p>
      <dl className="rows">
        <Row label={words.order}>{order.id}</Row>
        <Row label={words.paidAt}>{dateTime(order.paidAt)}</Row>
        {payment && (
          <Row label={words.method}>
            {payment.installments > 1 ? `${method} · ${payment.installments}×` : method}
          </Row>
        )}
        <Row label={words.buyer}>
          {customer.name}
          {customer.document && ` · ${formatDocument(customer.document)}`}
        </Row>
      </dl>
      <dl className="rows portal-panel">
        {lines.map(({ id, description, amount }) => (
          <Row key={id} label={description}>
            {money({ ...total, amount })}
          </Row>
        ))}
        {discount.amount > 0 && <Row label={words.discount}>−{money(discount)}</Row>}
        <Row label={words.total} total>
          {money(total)}
        </Row>
        {refunded.amount > 0 && <Row label={words.refunded}>−{money(refunded)}</Row>}
      </dl>
      {order.consentText && (
        <p className="portal-soft">
          {words.terms}: {order.consentText}
        </p>
      )}
      {lines.map(
        ({ id, description, accessUrl }) =>
          accessUrl && (
            <a key={id} className="button no-print" href={accessUrl}>
              {words.open(description)} <ExternalLink size={16} />
            </a>
          ),
      )}
      {withdrawal && (
        <p className="portal-soft no-print">
          {words.guarantee(lastDay(withdrawal.until))}{' '}
          <a href={inPortal(seller, receiptPath(order, '/withdraw'))}>{words.withdraw}</a>
        </p>
      )}
    </>
  );
}

export default function ReceiptPage(): ReactNode {
  const { account, order } = useLoaderData<typeof loader>();
  return (
    <PortalPage account={account} title={WORDS[account.locale].title}>
      <Details order={order} seller={account.seller} />
    </PortalPage>
  );
}
