import { CancelCategory } from '@paggo/db';
import { ROUTABLE_ACCOUNTS } from '@paggo/domain/gateways/routing';
import {
  acceptRetentionOffer,
  type RetentionOffer,
  retentionOfferOf,
} from '@paggo/domain/retention/retention-offer';
import { builder } from '../builder.ts';
import { refusals } from '../types/errors.ts';
import { Money } from '../types/money.ts';

export const CancelCategoryEnum = builder.enumType(CancelCategory, {
  name: 'CancelCategory',
  description: 'Why a subscriber set out to cancel.',
});

const RetentionKind = builder.enumType('RetentionKind', {
  description: 'What a subscriber takes in place of cancelling.',
  values: ['DISCOUNT', 'PAUSE'] as const,
});

const Discount = builder.objectRef<NonNullable<RetentionOffer['discount']>>('RetentionDiscount').implement({
  description: 'A discount on the next payments.',
  fields: (t) => ({
    percentOff: t.exposeInt('percentOff', { description: 'From 1 to 100.' }),
    cycles: t.exposeInt('cycles', { description: 'How many payments it lasts.' }),
    amount: t.expose('amount', { type: Money, description: 'The next payment, with the discount.' }),
  }),
});

const Pause = builder.objectRef<NonNullable<RetentionOffer['pause']>>('RetentionPause').implement({
  description: 'A pause that starts when the paid period ends.',
  fields: (t) => ({
    months: t.exposeInt('months', { description: 'How long it lasts.' }),
    resumeAt: t.expose('resumeAt', { type: 'DateTime', description: 'When billing starts again.' }),
  }),
});

const Offer = builder.objectRef<RetentionOffer>('RetentionOffer').implement({
  description: 'What to show beside the cancel button. It has a discount, a pause or both.',
  fields: (t) => ({
    discount: t.expose('discount', {
      type: Discount,
      nullable: true,
      description: 'Null while another discount runs.',
    }),
    pause: t.expose('pause', {
      type: Pause,
      nullable: true,
      description: 'Null unless the product offers one.',
    }),
  }),
});

builder.prismaObjectFields('Subscription', (t) => ({
  cancelCategory: t.field({
    type: CancelCategoryEnum,
    nullable: true,
    authScopes: { can: 'subscriptions:read' },
    description: 'The reason that was chosen for its cancellation, if one was.',
    select: { cancelRequests: true },
    resolve: ({ cancelRequests }) => cancelRequests.find(({ outcome }) => outcome === 'CANCELLED')?.category,
  }),
  retentionOffer: t.field({
    type: Offer,
    nullable: true,
    authScopes: { $any: { can: 'subscriptions:read', buyer: true } },
    description: 'Null when its product has none, when a payment is overdue, and once one has been taken.',
    select: { product: true, merchant: { include: ROUTABLE_ACCOUNTS } },
    resolve: (subscription, _args, { deps }) => retentionOfferOf(deps, subscription, subscription.merchant),
  }),
}));

const AcceptRetentionOfferInput = builder.inputType('AcceptRetentionOfferInput', {
  fields: (t) => ({
    subscriptionId: t.id({ required: true, description: 'The subscription.' }),
    kind: t.field({
      type: RetentionKind,
      required: true,
      description: 'Which part of its `retentionOffer`.',
    }),
    category: t.field({ type: CancelCategoryEnum, description: 'Why the subscriber meant to cancel.' }),
  }),
});

builder.mutationFields((t) => ({
  acceptRetentionOffer: t.withAuth({ $any: { can: 'subscriptions:write', buyer: true } }).prismaField({
    description: 'Takes the discount or the pause in place of cancelling. A subscription can do so once.',
    type: 'Subscription',
    errors: refusals,
    args: { input: t.arg({ type: AcceptRetentionOfferInput, required: true }) },
    resolve: async (query, _root, { input }, { deps, actor }) =>
      deps.db.subscription.findUniqueOrThrow({
        ...query,
        where: { id: await acceptRetentionOffer(deps, actor, input) },
      }),
  }),
}));
