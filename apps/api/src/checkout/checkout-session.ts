import { startCheckout } from '@paggo/domain/checkout/start-checkout';
import { id } from '@paggo/domain/platform/input';
import { checkoutDraft } from '@paggo/domain/recovery/draft';
import { builder } from '../builder.ts';
import { CheckoutDraftType } from '../recovery/draft.ts';
import { refusals } from '../types/errors.ts';

builder.prismaObject('CheckoutSession', {
  description: "One buyer's visit to a product's checkout.",
  fields: (t) => ({
    id: t.exposeID('id', { description: 'Unguessable: whoever holds it can pay, and see this one order.' }),
    draft: t.field({
      type: CheckoutDraftType,
      description: 'As `saveCheckoutDraft` left it. Empty once the session is paid.',
      resolve: ({ draft }) => checkoutDraft.parse(draft ?? {}),
    }),
    order: t.relation('order', { nullable: true, description: 'Null until the first `pay`.' }),
    upsellOrders: t.prismaField({
      type: ['Order'],
      description: 'The orders of the offers that were accepted after it.',
      resolve: (query, session, _args, { deps }) =>
        deps.db.order.findMany({
          ...query,
          where: { acceptedUpsell: { afterOrder: { checkoutSessionId: session.id } } },
          orderBy: { id: 'asc' },
        }),
    }),
  }),
});

const AttributionInput = builder.inputType('AttributionInput', {
  description: 'Where the buyer came from. It is kept on the session and the order, cut to 200 characters.',
  fields: (t) => ({
    utmSource: t.string({ description: "The address's `utm_source`." }),
    utmMedium: t.string({ description: "The address's `utm_medium`." }),
    utmCampaign: t.string({ description: "The address's `utm_campaign`." }),
    utmTerm: t.string({ description: "The address's `utm_term`." }),
    utmContent: t.string({ description: "The address's `utm_content`." }),
    referrer: t.string({ description: 'The page that linked to the checkout.' }),
  }),
});

const TrackingInput = builder.inputType('TrackingInput', {
  description:
    "For Meta's Conversions API. It is kept, with the caller's address and browser, only if allowed.",
  fields: (t) => ({
    consent: t.boolean({ description: "The buyer's answer about ad tracking, if they gave one." }),
    fbp: t.string({ description: "Meta's `_fbp` cookie." }),
    fbc: t.string({ description: "Meta's `_fbc` cookie." }),
  }),
});

const StartCheckoutInput = builder.inputType('StartCheckoutInput', {
  fields: (t) => ({
    productId: t.id({ required: true, description: 'The product to buy.' }),
    continueSessionId: t.id({
      description: "The buyer's earlier session. If it is for this product, it is given again, paid or not.",
    }),
    locale: t.string({
      description: "A language tag or an Accept-Language value. The merchant's language by default.",
    }),
    country: t.string({ description: 'Where the buyer is, as ISO 3166-1 alpha-2.' }),
    attribution: t.field({
      type: AttributionInput,
      description: 'On an earlier session, it replaces the old only if it has a `utmSource`.',
    }),
    tracking: t.field({ type: TrackingInput, description: 'Ad cookies and consent.' }),
  }),
});

builder.queryFields((t) => ({
  productOnSale: t.prismaField({
    description: 'Public. The product of a checkout address. Null unless it is active.',
    type: 'Product',
    nullable: true,
    args: { slugOrId: t.arg.string({ required: true, description: 'A slug is read in any letter case.' }) },
    resolve: (query, _root, { slugOrId }, { deps }) =>
      id.safeParse(slugOrId).success
        ? deps.db.product.findFirst({
            ...query,
            where: { active: true, OR: [{ id: slugOrId }, { slug: slugOrId.toLowerCase() }] },
          })
        : null,
  }),
  checkoutSession: t.prismaField({
    description: 'Public, for whoever holds its id.',
    type: 'CheckoutSession',
    nullable: true,
    args: { id: t.arg.id({ required: true, description: 'From `startCheckout`.' }) },
    resolve: (query, _root, args, { deps }) =>
      id.safeParse(args.id).success
        ? deps.db.checkoutSession.findUnique({ ...query, where: { id: args.id } })
        : null,
  }),
}));

builder.mutationFields((t) => ({
  startCheckout: t.prismaField({
    description: 'Public. Opens a checkout session, which `pay` takes.',
    type: 'CheckoutSession',
    errors: refusals,
    args: { input: t.arg({ type: StartCheckoutInput, required: true }) },
    resolve: (_query, _root, { input }, { deps, caller }) => startCheckout(deps, input, caller),
  }),
}));
