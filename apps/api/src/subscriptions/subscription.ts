import { STEP_KINDS } from '@paggo/core/lifecycle';
import { CancelCause, SubscriptionStatus } from '@paggo/db';
import { NEWEST_FIRST } from '@paggo/domain/lists/page-of-ids';
import { LISTED_ORDERS } from '@paggo/domain/orders/order-file';
import { workflowId } from '@paggo/domain/platform/work';
import { nextChargeOf } from '@paggo/domain/subscriptions/subscription-record';
import { builder } from '../builder.ts';
import { OrderConnection } from '../orders/order-queries.ts';
import { BillingCycle, PaymentMethod } from '../types/enums.ts';
import { Money } from '../types/money.ts';

export const SubscriptionStatusEnum = builder.enumType(SubscriptionStatus, {
  name: 'SubscriptionStatus',
  description: 'PAST_DUE is in dunning. EXPIRED ran through its fixed number of cycles.',
});
export const CancelCauseEnum = builder.enumType(CancelCause, {
  name: 'CancelCause',
  description: 'Who or what cancelled a subscription.',
});

const forMerchants = { authScopes: { can: 'subscriptions:read' } } as const;

export const BillingSubscription = builder.prismaObject('Subscription', {
  name: 'BillingSubscription',
  description: 'Not named Subscription, which GraphQL tools take for the root type.',
  fields: (t) => ({
    id: t.exposeID('id', { description: 'Its id.' }),
    status: t.expose('status', { type: SubscriptionStatusEnum, description: 'Where it stands.' }),
    product: t.relation('product', {
      description: 'What it is for. Later edits of the product change none of its terms.',
    }),
    customer: t.relation('customer', { description: 'Whose it is.' }),
    price: t.field({
      type: Money,
      description: 'Of one cycle, before any discount.',
      resolve: ({ price, currency }) => ({ amount: price, currency }),
    }),
    cycle: t.expose('cycle', { type: BillingCycle, description: 'The unit of its period.' }),
    interval: t.exposeInt('interval', { description: 'How many units make one period.' }),
    totalCycles: t.exposeInt('totalCycles', {
      nullable: true,
      description: 'It expires after this many. Null for no end.',
    }),
    paidCycles: t.exposeInt('paidCycles', { description: 'Zero during a trial.' }),
    method: t.expose('method', { type: PaymentMethod, description: 'How its cycles are paid.' }),
    savedCard: t.relation('savedCard', { nullable: true, description: 'The card that renewals go to.' }),
    consentText: t.exposeString('consentText', {
      nullable: true,
      description: 'The terms that the buyer accepted.',
    }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'The sign-up.' }),
    trialEndsAt: t.expose('trialEndsAt', {
      type: 'DateTime',
      nullable: true,
      description: 'Null if it had no trial.',
    }),
    periodStart: t.expose('periodStart', {
      type: 'DateTime',
      description: 'The start of the last paid period, or of the trial.',
    }),
    periodEnd: t.expose('periodEnd', {
      type: 'DateTime',
      description: 'The end of the last paid period, or of the trial.',
    }),
    nextBillingAt: t.expose('nextBillingAt', {
      type: 'DateTime',
      nullable: true,
      description: 'When money is next asked for: during dunning, the next retry. Null when none will be.',
    }),
    nextAmount: t.field({
      type: Money,
      nullable: true,
      description: 'What is asked for at `nextBillingAt`.',
      resolve: (subscription) => nextChargeOf(subscription)?.amount,
    }),
    cancelAtPeriodEnd: t.exposeBoolean('cancelAtPeriodEnd', {
      description: 'It ends at `periodEnd`, unless that is undone.',
    }),
    cancelledAt: t.expose('cancelledAt', {
      type: 'DateTime',
      nullable: true,
      description: 'When its cancellation took effect.',
    }),
    cancelCause: t.expose('cancelCause', {
      type: CancelCauseEnum,
      nullable: true,
      description: 'Who or what cancelled it.',
    }),
    cancelReason: t.exposeString('cancelReason', {
      ...forMerchants,
      nullable: true,
      description: 'As given with the request.',
    }),
    pausedAt: t.expose('pausedAt', {
      type: 'DateTime',
      nullable: true,
      description: 'Null unless it is paused.',
    }),
    resumeAt: t.expose('resumeAt', {
      type: 'DateTime',
      nullable: true,
      description: 'When a pause ends by itself.',
    }),
    endedAt: t.expose('endedAt', {
      type: 'DateTime',
      nullable: true,
      description: 'When it was cancelled or expired.',
    }),
    dunningDay: t.exposeInt('dunningDay', {
      ...forMerchants,
      nullable: true,
      description: 'The day of the last dunning step taken.',
    }),
    nextStep: t.exposeString('nextStep', {
      ...forMerchants,
      nullable: true,
      description: `What its workflow does next: one of ${STEP_KINDS.join(', ')}.`,
    }),
    nextStepAt: t.expose('nextStepAt', {
      ...forMerchants,
      type: 'DateTime',
      nullable: true,
      description: 'When `nextStep` is due.',
    }),
    mrr: t.field({
      ...forMerchants,
      type: Money,
      description: 'Its part of MRR.',
      resolve: ({ mrr, currency }) => ({ amount: mrr, currency }),
    }),
    workflowUrl: t.string({
      ...forMerchants,
      nullable: true,
      description: 'Its workflow in the Temporal UI, where the installation has one.',
      resolve: ({ id }, _args, { deps: { site } }) =>
        site.temporalUiUrl &&
        `${site.temporalUiUrl}/workflows/${encodeURIComponent(workflowId({ kind: 'subscription', id }))}`,
    }),
    orders: t.relatedConnection(
      'orders',
      {
        description: 'Newest first.',
        authScopes: { $any: { can: 'orders:read', buyer: true } },
        cursor: 'id',
        query: { where: LISTED_ORDERS, orderBy: NEWEST_FIRST },
      },
      OrderConnection,
    ),
  }),
});
