import { randomUUID } from 'node:crypto';
import { STEP_KINDS } from '@paggo/core/lifecycle';
import { hasEnded } from '@paggo/core/states';
import type { LoaderFunctionArgs } from '@remix-run/node';
import { Link, useLoaderData } from '@remix-run/react';
import type { ReactNode } from 'react';
import { ButtonLink, ExternalLink } from '../../components/button.tsx';
import { Can } from '../../components/can.tsx';
import { Card } from '../../components/card.tsx';
import { Copyable, CopyButton } from '../../components/copy.tsx';
import { Facts } from '../../components/facts.tsx';
import { PageHeader } from '../../components/page-header.tsx';
import { useRefreshWhile } from '../../components/refresh.ts';
import { ActionForm, SubmitButton } from '../../forms/action-form.tsx';
import { common } from '../../language/common.ts';
import { useFormat } from '../../language/format.ts';
import { useTexts } from '../../language/texts.ts';
import { SubscriptionBadge } from '../../records/badges.tsx';
import { cardName } from '../../records/cards.ts';
import { useMomentOf } from '../../records/event-moments.ts';
import { OrdersTable } from '../../records/orders-table.tsx';
import { PersonCard, useNameOf } from '../../records/person.tsx';
import { usePriceOf } from '../../records/subscriptions-table.tsx';
import { recordTexts } from '../../records/texts.ts';
import { Timeline } from '../../records/timeline.tsx';
import { readAddress } from '../../server/address.server.ts';
import { apiFor, found } from '../../server/api.server.ts';
import { subscriptionActions } from './actions.server.ts';
import { Controls } from './controls.tsx';
import { SUBSCRIPTION, type Subscription } from './subscription.ts';
import { texts } from './texts.ts';

const ORDERS_ON_A_PAGE = 6;

export async function loader(args: LoaderFunctionArgs) {
  const { page, text } = readAddress(args.request, ORDERS_ON_A_PAGE);
  const variables = { ...page, id: found(args.params.id), earlier: text('earlier') };
  const { subscription } = await apiFor(args)(SUBSCRIPTION, variables);
  return { subscription: found(subscription), requestKey: randomUUID() };
}

export const action = subscriptionActions;

interface Props {
  subscription: Subscription;
}

function WhatHappensNext({ subscription }: Props): ReactNode {
  const t = useTexts(texts);
  const format = useFormat();
  const { status, nextStepAt, nextAmount, nextBillingAt, nextProduct, planChangeAt, unpaidOrder } =
    subscription;
  const step = STEP_KINDS.find((kind) => kind === subscription.nextStep);
  const amount = nextAmount ? format.money(nextAmount) : '';
  const idle = status === 'PAUSED' ? t.pausedForNow : t.awaitsPayment;
  const chargesLater = nextBillingAt && step !== 'charge' && step !== 'dun' && step !== 'retry';
  return (
    <Card title={t.next}>
      <div>
        <p>
          <strong>{step && nextStepAt ? `${format.dateTime(nextStepAt)}: ` : ''}</strong>
          {step ? t.steps[step](amount) : idle}
        </p>
        {step && chargesLater && <p className="muted">{t.thenCharged(amount, format.date(nextBillingAt))}</p>}
      </div>
      {nextProduct && planChangeAt && (
        <div className="row spread">
          <p>{t.planChanges(nextProduct.name, format.date(planChangeAt))}</p>
          <Can scope="subscriptions:write">
            <ActionForm intent="keepPlan" refusals={t.refusals} inline>
              <SubmitButton variant="secondary" small>
                {t.keepPlan}
              </SubmitButton>
            </ActionForm>
          </Can>
        </div>
      )}
      {unpaidOrder && (
        <div className="row">
          <CopyButton text={unpaidOrder.url} label={t.copyLink} showLabel />
          <Link to={`/orders/${unpaidOrder.id}`}>{t.seeUnpaid}</Link>
        </div>
      )}
    </Card>
  );
}

function History({ subscription: { timeline, product, plans } }: Props): ReactNode {
  const t = useTexts(texts);
  const words = useTexts(recordTexts);
  const momentOf = useMomentOf([product, ...plans]);
  const moments = timeline.nodes.flatMap((entry) => {
    const moment = momentOf(entry);
    return moment ? [{ ...moment, to: entry.orderId ? `/orders/${entry.orderId}` : undefined }] : [];
  });
  const { hasPreviousPage, hasNextPage, endCursor } = timeline.pageInfo;
  return (
    <Card title={words.timeline}>
      <Timeline moments={moments} />
      {(hasPreviousPage || hasNextPage) && (
        <div className="row">
          {hasPreviousPage && (
            <ButtonLink small to="?" preventScrollReset>
              {t.latest}
            </ButtonLink>
          )}
          {hasNextPage && (
            <ButtonLink small to={`?${new URLSearchParams({ earlier: endCursor ?? '' })}`} preventScrollReset>
              {t.earlier}
            </ButtonLink>
          )}
        </div>
      )}
    </Card>
  );
}

function Details({ subscription }: Props): ReactNode {
  const t = useTexts(texts);
  const words = useTexts(recordTexts);
  const { methods } = useTexts(common);
  const format = useFormat();
  const { savedCard: card, paidCycles, totalCycles, endedAt, cancelCategory, workflowUrl } = subscription;
  const cardFact = card && `${cardName(card.brand, card.last4)}${card.blocked ? ` · ${words.blocked}` : ''}`;
  return (
    <Card title={words.details}>
      <Facts
        items={[
          [words.id, <Copyable key="id" text={subscription.id} label={words.copyId} />],
          [words.method, cardFact ?? methods[subscription.method]],
          [words.started, format.date(subscription.createdAt)],
          [t.trialEnd, subscription.trialEndsAt && format.date(subscription.trialEndsAt)],
          [t.paidUntil, paidCycles > 0 && format.date(subscription.periodEnd)],
          [t.paidCycles, totalCycles ? t.outOf(paidCycles, totalCycles) : paidCycles],
          ['MRR', format.money(subscription.mrr)],
          [t.ended, endedAt && format.date(endedAt)],
          [t.reason, cancelCategory && t.categories[cancelCategory]],
          [t.comment, subscription.cancelReason],
          [t.workflow, workflowUrl && <ExternalLink href={workflowUrl}>{t.openWorkflow}</ExternalLink>],
          [words.terms, subscription.consentText],
        ]}
      />
    </Card>
  );
}

export default function SubscriptionPage(): ReactNode {
  const t = useTexts(texts);
  const words = useTexts(recordTexts);
  const nameOf = useNameOf();
  const priceOf = usePriceOf();
  const { subscription, requestKey } = useLoaderData<typeof loader>();
  const { status, customer, product, orders } = subscription;
  const running = !hasEnded(status);
  useRefreshWhile(orders.nodes.some((order) => order.status === 'PROCESSING'));
  return (
    <>
      <PageHeader
        back={{ to: '/subscriptions', label: words.subscriptions }}
        title={nameOf(customer)}
        badge={<SubscriptionBadge status={status} />}
        description={`${product.name} · ${priceOf(subscription)}`}
      >
        <Can scope="subscriptions:write">
          {running && <Controls subscription={subscription} requestKey={requestKey} />}
        </Can>
      </PageHeader>
      <div className="split">
        <div className="stack">
          {running && <WhatHappensNext subscription={subscription} />}
          {orders.nodes.length > 0 && (
            <Card title={t.billingHistory} flush>
              <OrdersTable
                label={t.billingHistory}
                rows={orders.nodes}
                pageInfo={orders.pageInfo}
                ofOnePerson
              />
            </Card>
          )}
          <History subscription={subscription} />
        </div>
        <div className="stack">
          <PersonCard person={customer} />
          <Details subscription={subscription} />
        </div>
      </div>
    </>
  );
}
