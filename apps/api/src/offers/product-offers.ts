import { OfferKind, type Product } from '@paggo/db';
import { bumpsOf, CURRENT_OFFERS, hasUpsell, type ProductOffer } from '@paggo/domain/offers/product-offers';
import { setProductOffers } from '@paggo/domain/offers/set-product-offers';
import { imageUrl } from '@paggo/domain/platform/links';
import { builder } from '../builder.ts';
import { refusals } from '../types/errors.ts';
import { Money } from '../types/money.ts';

export const OfferKindEnum = builder.enumType(OfferKind, {
  name: 'OfferKind',
  description:
    'A BUMP is a tick box on the checkout. An UPSELL follows a paid order, and a DOWNSELL its refusal.',
});

export const Offer = builder.objectRef<ProductOffer>('Offer').implement({
  description: 'Another product, sold beside or after this one.',
  fields: (t) => ({
    id: t.exposeID('id', { description: 'An edit makes a new id, so an id always means the same price.' }),
    kind: t.expose('kind', { type: OfferKindEnum, description: 'Where it is shown.' }),
    productId: t.exposeID('offeredProductId', { description: 'The product that it sells.' }),
    name: t.string({ description: "That product's name.", resolve: (offer) => offer.offeredProduct.name }),
    imageUrl: t.string({
      nullable: true,
      description: "That product's picture.",
      resolve: ({ offeredProduct: { imageId } }, _args, { deps }) => imageId && imageUrl(deps.site, imageId),
    }),
    benefits: t.stringList({
      description: "That product's benefits.",
      resolve: (offer) => offer.offeredProduct.benefits,
    }),
    headline: t.exposeString('headline', {
      nullable: true,
      description: "The merchant's pitch, in one line.",
    }),
    description: t.exposeString('description', {
      nullable: true,
      description: 'Plain text under the headline.',
    }),
    price: t.field({
      type: Money,
      description: "Stands for the product's price: for a subscription, in every cycle.",
      resolve: ({ price, currency }) => ({ amount: price, currency }),
    }),
    usualPrice: t.field({
      type: Money,
      description: 'What the product costs on its own checkout.',
      resolve: ({ offeredProduct: { price, currency } }) => ({ amount: price, currency }),
    }),
  }),
});

const RetentionDiscount = builder
  .objectRef<{ percentOff: number; cycles: number }>('RetentionDiscountSetting')
  .implement({
    description: 'The discount that is offered to a subscriber who sets out to cancel.',
    fields: (t) => ({
      percentOff: t.exposeInt('percentOff', { description: 'From 1 to 100.' }),
      cycles: t.exposeInt('cycles', { description: 'How many payments it lasts.' }),
    }),
  });

const ProductOffers = builder.objectRef<Product & { offers: ProductOffer[] }>('ProductOffers').implement({
  description: 'All that a product offers its buyers and subscribers, as `setProductOffers` left it.',
  fields: (t) => ({
    bumps: t.field({
      type: [Offer],
      description: 'In the order shown, with those whose product is off sale.',
      resolve: ({ offers }) => offers.filter(({ kind }) => kind === 'BUMP'),
    }),
    upsell: t.field({
      type: Offer,
      nullable: true,
      description: 'Shown after a paid order.',
      resolve: ({ offers }) => offers.find(({ kind }) => kind === 'UPSELL'),
    }),
    downsell: t.field({
      type: Offer,
      nullable: true,
      description: 'Shown when the upsell is refused.',
      resolve: ({ offers }) => offers.find(({ kind }) => kind === 'DOWNSELL'),
    }),
    changesTo: t.exposeIDList('changesTo', { description: 'The products that a subscriber may change to.' }),
    retentionDiscount: t.field({
      type: RetentionDiscount,
      nullable: true,
      description: 'Null when none is offered.',
      resolve: ({ retentionPercentOff: percentOff, retentionCycles: cycles }) =>
        percentOff && cycles ? { percentOff, cycles } : null,
    }),
    retentionPauseMonths: t.exposeInt('retentionPauseMonths', {
      nullable: true,
      description: 'The length of the pause that is offered in place of cancelling.',
    }),
  }),
});

builder.prismaObjectFields('Product', (t) => ({
  bumps: t.field({
    type: [Offer],
    description: 'The order bumps that its checkout offers now. Give the ticked ids to `pay`.',
    select: CURRENT_OFFERS,
    resolve: bumpsOf,
  }),
  hasUpsell: t.boolean({
    description:
      'An offer may follow a paid order: ask `openUpsell`. The card is kept for it for 30 minutes.',
    select: CURRENT_OFFERS,
    resolve: hasUpsell,
  }),
  offers: t.field({
    type: ProductOffers,
    authScopes: { can: 'catalog:read' },
    description: 'Its order bumps, upsell, plans and retention offer.',
    select: CURRENT_OFFERS,
    resolve: (product) => product,
  }),
}));

const OfferInput = builder.inputType('OfferInput', {
  description: 'A product to offer.',
  fields: (t) => ({
    productId: t.id({ required: true, description: 'The product that it sells.' }),
    price: t.field({
      type: 'MinorUnits',
      description: "In that product's currency. Its present price by default.",
    }),
    headline: t.string({ description: 'Up to 120 characters.' }),
    description: t.string({ description: 'Plain text, up to 600 characters.' }),
  }),
});

const RetentionDiscountInput = builder.inputType('RetentionDiscountInput', {
  description: 'A discount for some cycles.',
  fields: (t) => ({
    percentOff: t.int({ required: true, description: 'From 1 to 100.' }),
    cycles: t.int({ required: true, description: 'From 1 to 24.' }),
  }),
});

const SetProductOffersInput = builder.inputType('SetProductOffersInput', {
  description: 'What is left out is removed.',
  fields: (t) => ({
    productId: t.id({ required: true, description: 'The product whose buyers see the offers.' }),
    bumps: t.field({
      type: [OfferInput],
      description: 'Up to three one-time products, in the same currency.',
    }),
    upsell: t.field({ type: OfferInput, description: 'A one-time product or a subscription.' }),
    downsell: t.field({ type: OfferInput, description: 'Needs an upsell.' }),
    changesTo: t.idList({ description: 'Subscription products in the same currency, with no fixed end.' }),
    retentionDiscount: t.field({ type: RetentionDiscountInput, description: 'For a subscription product.' }),
    retentionPauseMonths: t.int({ description: 'From 1 to 12, for a subscription product.' }),
  }),
});

builder.mutationFields((t) => ({
  setProductOffers: t.withAuth({ can: 'catalog:write' }).prismaField({
    description:
      "Replaces a product's order bumps, upsell, downsell, plans to change to and retention offer.",
    type: 'Product',
    errors: refusals,
    args: { input: t.arg({ type: SetProductOffersInput, required: true }) },
    resolve: async (query, _root, { input }, { deps, actor }) =>
      deps.db.product.findUniqueOrThrow({
        ...query,
        where: { id: await setProductOffers(deps, actor, input) },
      }),
  }),
}));
