import { PlanChangeDirection } from '@paggo/db';
import { changePlan, undoPlanChange } from '@paggo/domain/plans/change-plan';
import { plansFor } from '@paggo/domain/plans/plan-choice';
import { type PlanChangeQuote, previewPlanChange } from '@paggo/domain/plans/quote-plan-change';
import { builder } from '../builder.ts';
import { actorOf } from '../context.ts';
import { PaymentMethod } from '../types/enums.ts';
import { refusals } from '../types/errors.ts';
import { Money } from '../types/money.ts';
import { merchantOrSubscriber, SubscriptionInput } from './subscription-mutations.ts';

export const PlanChangeDirectionEnum = builder.enumType(PlanChangeDirection, {
  name: 'PlanChangeDirection',
  description: 'An UPGRADE costs more by the month, or commits to a longer period.',
});

const readerOrSubscriber = { $any: { can: 'subscriptions:read', buyer: true } } as const;

function inCurrency({ product }: PlanChangeQuote, amount: number): typeof Money.$inferType {
  return { amount, currency: product.currency };
}

const PlanChangePreview = builder.objectRef<PlanChangeQuote>('PlanChangePreview').implement({
  description:
    "What `changePlan` would do now. It counts whole days, so it holds until the subscription's midnight.",
  fields: (t) => ({
    productName: t.string({ description: 'The new plan.', resolve: ({ product }) => product.name }),
    direction: t.expose('direction', { type: PlanChangeDirectionEnum, description: 'Which way it goes.' }),
    appliesNow: t.exposeBoolean('appliesNow', { description: 'Otherwise it waits for the renewal.' }),
    effectiveAt: t.expose('effectiveAt', { type: 'DateTime', description: 'When the new plan starts.' }),
    charge: t.field({
      type: Money,
      description: 'For the rest of the period on the new plan, or for a whole period if its length differs.',
      resolve: (quote) => inCurrency(quote, quote.charge),
    }),
    credit: t.field({
      type: Money,
      description: 'For the unused days of the old plan, at what was paid for them.',
      resolve: (quote) => inCurrency(quote, quote.credit),
    }),
    total: t.field({
      type: Money,
      description: 'Charged today. Give it to `changePlan` as `expectedTotal`.',
      resolve: (quote) => inCurrency(quote, quote.charge - quote.credit),
    }),
    price: t.field({
      type: Money,
      description: 'Of each later cycle.',
      resolve: (quote) => inCurrency(quote, quote.plan.price),
    }),
    nextBillingAt: t.expose('nextBillingAt', {
      type: 'DateTime',
      description: 'When `price` is first charged.',
    }),
    endsDiscount: t.exposeBoolean('endsDiscount', {
      description: 'A discount that has cycles left ends with the change.',
    }),
    terms: t.exposeString('consentText', {
      description: "All of this in one sentence, in the buyer's language.",
    }),
  }),
});

builder.prismaObject('PlanChange', {
  description: 'A request to move a subscription to another plan.',
  fields: (t) => ({
    id: t.exposeID('id', { description: 'Its id.' }),
    direction: t.expose('direction', { type: PlanChangeDirectionEnum, description: 'Which way it goes.' }),
    appliedAt: t.expose('appliedAt', {
      type: 'DateTime',
      nullable: true,
      description: 'Null while it waits for its money or for the renewal, and if it never took effect.',
    }),
    order: t.relation('order', {
      nullable: true,
      description: "An upgrade's charge. Its status tells how that went.",
    }),
    subscription: t.relation('subscription', { description: 'As it stands now.' }),
  }),
});

builder.prismaObjectFields('Subscription', (t) => ({
  nextProduct: t.relation('nextProduct', {
    nullable: true,
    description: 'The plan that takes over at `planChangeAt`.',
  }),
  planChangeAt: t.expose('planChangeAt', {
    type: 'DateTime',
    nullable: true,
    description: 'Null unless a change of plan is scheduled.',
  }),
  plans: t.prismaField({
    type: ['Product'],
    authScopes: readerOrSubscriber,
    description:
      "The plans that the caller may change it to, cheapest first: for a buyer, those in its product's `changesTo`.",
    resolve: (query, subscription, _args, context) =>
      plansFor(context.deps, actorOf(context), subscription, query),
  }),
}));

const choice = {
  subscriptionId: { required: true, description: 'The subscription.' },
  productId: { required: true, description: 'One of its `plans`.' },
} as const;

const PlanChangePreviewInput = builder.inputType('PlanChangePreviewInput', {
  fields: (t) => ({ subscriptionId: t.id(choice.subscriptionId), productId: t.id(choice.productId) }),
});

const ChangePlanInput = builder.inputType('ChangePlanInput', {
  fields: (t) => ({
    subscriptionId: t.id(choice.subscriptionId),
    productId: t.id(choice.productId),
    idempotencyKey: t.string({
      required: true,
      description: 'A repeat with the same key changes and charges nothing more.',
    }),
    expectedTotal: t.field({
      type: 'MinorUnits',
      required: true,
      description: "The preview's `total`. If it no longer holds, nothing is changed.",
    }),
    expectedPrice: t.field({
      type: 'MinorUnits',
      description: "The preview's `price`, guarded in the same way.",
    }),
    method: t.field({
      type: PaymentMethod,
      description:
        "For an upgrade: CARD for the subscription's card, or PIX. By default, the card if it has one.",
    }),
  }),
});

builder.queryFields((t) => ({
  planChangePreview: t.withAuth(readerOrSubscriber).field({
    description: 'Prices a change of plan without making it.',
    type: PlanChangePreview,
    errors: refusals,
    args: { input: t.arg({ type: PlanChangePreviewInput, required: true }) },
    resolve: (_root, { input }, { deps, actor }) => previewPlanChange(deps, actor, input),
  }),
}));

builder.mutationFields((t) => ({
  changePlan: t.withAuth(merchantOrSubscriber).prismaField({
    description:
      'An upgrade applies once its prorated charge is paid, and a failed one changes nothing. A downgrade applies at the renewal.',
    type: 'PlanChange',
    errors: refusals,
    args: { input: t.arg({ type: ChangePlanInput, required: true }) },
    resolve: async (query, _root, { input }, { deps, actor, caller }) =>
      deps.db.planChange.findUniqueOrThrow({
        ...query,
        where: { id: await changePlan(deps, actor, input, caller.ip) },
      }),
  }),
  undoPlanChange: t.withAuth(merchantOrSubscriber).prismaField({
    description: 'Keeps the present plan, in place of the one scheduled for the renewal.',
    type: 'Subscription',
    errors: refusals,
    args: { input: t.arg({ type: SubscriptionInput, required: true }) },
    resolve: async (query, _root, { input }, { deps, actor }) =>
      deps.db.subscription.findUniqueOrThrow({
        ...query,
        where: { id: await undoPlanChange(deps, actor, input) },
      }),
  }),
}));
