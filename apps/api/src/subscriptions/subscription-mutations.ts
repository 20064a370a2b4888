import { cancelSubscription, undoCancellation } from '@paggo/domain/subscriptions/cancel';
import { changeCard, chooseSavedCard } from '@paggo/domain/subscriptions/change-card';
import { pauseSubscription, resumeSubscription } from '@paggo/domain/subscriptions/pause-on-request';
import { retrySubscription } from '@paggo/domain/subscriptions/retry-now';
import { builder } from '../builder.ts';
import { BuyerInput, CardTokenInput } from '../checkout/buyer-inputs.ts';
import { refusals } from '../types/errors.ts';
import { CancelCategoryEnum } from './retention.ts';

const subscriptionId = { required: true, description: 'The subscription.' } as const;
const idempotencyKey = {
  required: true,
  description: 'A repeat with the same key makes no new attempt.',
} as const;

export const SubscriptionInput = builder.inputType('SubscriptionInput', {
  fields: (t) => ({ subscriptionId: t.id(subscriptionId) }),
});

const CancelSubscriptionInput = builder.inputType('CancelSubscriptionInput', {
  fields: (t) => ({
    subscriptionId: t.id(subscriptionId),
    immediately: t.boolean({ description: 'Otherwise at the end of the paid period.' }),
    reason: t.string({ description: 'Why, in free text.' }),
    category: t.field({ type: CancelCategoryEnum, description: 'Why, for the reports.' }),
  }),
});

const PauseSubscriptionInput = builder.inputType('PauseSubscriptionInput', {
  fields: (t) => ({
    subscriptionId: t.id(subscriptionId),
    resumeAt: t.field({
      type: 'DateTime',
      description: 'Left out for a pause that lasts until it is resumed.',
    }),
  }),
});

const RetrySubscriptionInput = builder.inputType('RetrySubscriptionInput', {
  fields: (t) => ({ subscriptionId: t.id(subscriptionId), idempotencyKey: t.string(idempotencyKey) }),
});

const ChooseSavedCardInput = builder.inputType('ChooseSavedCardInput', {
  fields: (t) => ({
    subscriptionId: t.id(subscriptionId),
    savedCardId: t.id({ required: true, description: "One of its customer's cards." }),
  }),
});

const ChangeCardInput = builder.inputType('ChangeCardInput', {
  fields: (t) => ({
    subscriptionId: t.id(subscriptionId),
    idempotencyKey: t.string(idempotencyKey),
    cardTokens: t.field({
      type: [CardTokenInput],
      required: true,
      description: 'One for each gateway account that could tokenise the card.',
    }),
    customer: t.field({
      type: BuyerInput,
      description: 'Only its document, phone and address are taken, for a gateway that needs them.',
    }),
  }),
});

export const merchantOrSubscriber = { $any: { can: 'subscriptions:write', buyer: true } } as const;

builder.mutationFields((t) => ({
  cancelSubscription: t.withAuth(merchantOrSubscriber).prismaField({
    description: 'Cancels at the end of the paid period, or now. It stops dunning, and refunds nothing.',
    type: 'Subscription',
    errors: refusals,
    args: { input: t.arg({ type: CancelSubscriptionInput, required: true }) },
    resolve: async (query, _root, { input }, { deps, actor }) =>
      deps.db.subscription.findUniqueOrThrow({
        ...query,
        where: { id: await cancelSubscription(deps, actor, input) },
      }),
  }),
  undoCancellation: t.withAuth(merchantOrSubscriber).prismaField({
    description: 'Keeps a subscription that was to end with its period.',
    type: 'Subscription',
    errors: refusals,
    args: { input: t.arg({ type: SubscriptionInput, required: true }) },
    resolve: async (query, _root, { input }, { deps, actor }) =>
      deps.db.subscription.findUniqueOrThrow({
        ...query,
        where: { id: await undoCancellation(deps, actor, input) },
      }),
  }),
  pauseSubscription: t.withAuth({ can: 'subscriptions:write' }).prismaField({
    description: 'The paid period runs out, and then nothing is billed.',
    type: 'Subscription',
    errors: refusals,
    args: { input: t.arg({ type: PauseSubscriptionInput, required: true }) },
    resolve: async (query, _root, { input }, { deps, actor }) =>
      deps.db.subscription.findUniqueOrThrow({
        ...query,
        where: { id: await pauseSubscription(deps, actor, input) },
      }),
  }),
  resumeSubscription: t.withAuth(merchantOrSubscriber).prismaField({
    description:
      'Ends a pause. If the paid period has run out, it charges at once and billing dates count from now.',
    type: 'Subscription',
    errors: refusals,
    args: { input: t.arg({ type: SubscriptionInput, required: true }) },
    resolve: async (query, _root, { input }, { deps, actor }) =>
      deps.db.subscription.findUniqueOrThrow({
        ...query,
        where: { id: await resumeSubscription(deps, actor, input) },
      }),
  }),
  retrySubscription: t.withAuth({ can: 'subscriptions:write' }).prismaField({
    description: "Tries an overdue subscription's card now. A failure spends no dunning step.",
    type: 'Subscription',
    errors: refusals,
    args: { input: t.arg({ type: RetrySubscriptionInput, required: true }) },
    resolve: async (query, _root, { input }, { deps, actor }) =>
      deps.db.subscription.findUniqueOrThrow({
        ...query,
        where: { id: await retrySubscription(deps, actor, input) },
      }),
  }),
  chooseSavedCard: t.withAuth(merchantOrSubscriber).prismaField({
    description: 'Moves a subscription to another saved card. An overdue cycle is charged to it at once.',
    type: 'Subscription',
    errors: refusals,
    args: { input: t.arg({ type: ChooseSavedCardInput, required: true }) },
    resolve: async (query, _root, { input }, { deps, actor }) =>
      deps.db.subscription.findUniqueOrThrow({
        ...query,
        where: { id: await chooseSavedCard(deps, actor, input) },
      }),
  }),
  changeCard: t.withAuth(merchantOrSubscriber).prismaField({
    description:
      "Checks a new card and moves a subscription to it. An overdue cycle is charged to it at once. The result is a CARD_CHANGE order, whose status is the check's.",
    type: 'Order',
    errors: refusals,
    args: { input: t.arg({ type: ChangeCardInput, required: true }) },
    resolve: async (query, _root, { input }, { deps, actor, caller }) =>
      deps.db.order.findUniqueOrThrow({
        ...query,
        where: { id: await changeCard(deps, actor, input, caller.ip) },
      }),
  }),
}));
