import { acceptUpsell, declineUpsell } from '@paggo/domain/offers/answer-upsell';
import { openUpsell } from '@paggo/domain/offers/open-upsell';
import { termsOfUpsell, type UpsellFile, type UpsellTerms } from '@paggo/domain/offers/upsell-record';
import { totalsOf } from '@paggo/domain/orders/quote';
import type { Deps } from '@paggo/domain/platform/deps';
import { builder } from '../builder.ts';
import { PaymentMethod } from '../types/enums.ts';
import { refusals } from '../types/errors.ts';
import { Money } from '../types/money.ts';
import { Offer } from './product-offers.ts';

async function withTerms(deps: Deps, upsell: UpsellFile): Promise<UpsellFile & UpsellTerms> {
  return { ...upsell, ...(await termsOfUpsell(deps, upsell)) };
}

const Upsell = builder.objectRef<UpsellFile & UpsellTerms>('Upsell').implement({
  description: 'An upsell or a downsell, as shown to the buyer of one paid order.',
  fields: (t) => ({
    id: t.exposeID('id', {
      description: 'Unguessable: whoever holds it can accept the offer until it expires.',
    }),
    offer: t.expose('offer', { type: Offer, description: 'What is offered.' }),
    total: t.field({
      type: Money,
      description: 'What accepting charges today.',
      resolve: ({ quote }) => ({ amount: totalsOf(quote).total, currency: quote.currency }),
    }),
    terms: t.string({
      nullable: true,
      description: "For a subscription, what is charged later and when, in the buyer's language.",
      resolve: ({ quote }) => quote.consentText,
    }),
    methods: t.expose('methods', { type: [PaymentMethod], description: 'CARD is the card just used.' }),
    cardBrand: t.string({
      nullable: true,
      description: 'Of that card.',
      resolve: ({ card }) => card?.savedCard.brand,
    }),
    cardLast4: t.string({
      nullable: true,
      description: 'Of that card.',
      resolve: ({ card }) => card?.savedCard.last4,
    }),
    expiresAt: t.expose('expiresAt', {
      type: 'DateTime',
      description: '30 minutes after the first order was paid.',
    }),
    declined: t.boolean({
      description: 'The buyer said no.',
      resolve: ({ declinedAt }) => declinedAt !== null,
    }),
    order: t.prismaField({
      type: 'Order',
      nullable: true,
      description: 'The order that accepting made, paid or not.',
      resolve: (query, { orderId }, _args, { deps }) =>
        orderId ? deps.db.order.findUnique({ ...query, where: { id: orderId } }) : null,
    }),
  }),
});

const upsellId = { required: true, description: 'From `openUpsell`.' } as const;

const OpenUpsellInput = builder.inputType('OpenUpsellInput', {
  fields: (t) => ({
    checkoutSessionId: t.id({ required: true, description: 'The session whose order is paid.' }),
  }),
});

const AcceptUpsellInput = builder.inputType('AcceptUpsellInput', {
  fields: (t) => ({
    upsellId: t.id(upsellId),
    idempotencyKey: t.string({
      required: true,
      description: 'A repeat with the same key makes no new attempt.',
    }),
    method: t.field({
      type: PaymentMethod,
      required: true,
      description: 'CARD for the card just used, or PIX.',
    }),
    expectedTotal: t.field({
      type: 'MinorUnits',
      description: 'The `total` shown. If it no longer holds, nothing is charged.',
    }),
    expectedTerms: t.string({
      description: 'The `terms` shown. If they no longer hold, nothing is charged.',
    }),
  }),
});

const DeclineUpsellInput = builder.inputType('DeclineUpsellInput', {
  fields: (t) => ({ upsellId: t.id(upsellId) }),
});

builder.mutationFields((t) => ({
  openUpsell: t.field({
    description:
      'Public. The offer that follows a paid checkout: the same one until it is declined, then the downsell. NO_UPSELL when there is none.',
    type: Upsell,
    errors: refusals,
    args: { input: t.arg({ type: OpenUpsellInput, required: true }) },
    resolve: async (_root, { input }, { deps }) => withTerms(deps, await openUpsell(deps, input)),
  }),
  acceptUpsell: t.prismaField({
    description:
      'Public. An offer has one order, however often it is accepted. A decline is an Order with status DECLINED.',
    type: 'Order',
    errors: refusals,
    args: { input: t.arg({ type: AcceptUpsellInput, required: true }) },
    resolve: async (query, _root, { input }, { deps, caller }) =>
      deps.db.order.findUniqueOrThrow({
        ...query,
        where: { id: await acceptUpsell(deps, input, caller.ip) },
      }),
  }),
  declineUpsell: t.field({
    description: 'Public. Closes an offer, unless it is paid or being paid.',
    type: Upsell,
    errors: refusals,
    args: { input: t.arg({ type: DeclineUpsellInput, required: true }) },
    resolve: async (_root, { input }, { deps }) => withTerms(deps, await declineUpsell(deps, input)),
  }),
}));
