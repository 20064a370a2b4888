import type { Order as OrderRow } from '@paggo/db';
import { builder } from '../builder.ts';
import { OfferKindEnum } from '../offers/product-offers.ts';
import { Order } from './order.ts';

const OrderOrigin = builder.objectRef<OrderRow>('OrderOrigin').implement({
  description: 'Where a sale came from, and what saved it.',
  fields: (t) => ({
    utmSource: t.exposeString('utmSource', { nullable: true, description: "From the checkout's address." }),
    utmMedium: t.exposeString('utmMedium', { nullable: true, description: "From the checkout's address." }),
    utmCampaign: t.exposeString('utmCampaign', {
      nullable: true,
      description: "From the checkout's address.",
    }),
    referrer: t.exposeString('referrer', { nullable: true, description: 'The page before the checkout.' }),
    country: t.exposeString('country', { nullable: true, description: 'ISO 3166-1 alpha-2.' }),
    savedByFailover: t.exposeBoolean('savedByFailover', {
      description: 'It was paid at one gateway after another had failed.',
    }),
    savedByDunning: t.exposeBoolean('savedByDunning', { description: 'It was paid while overdue.' }),
    savedByRecovery: t.exposeBoolean('savedByRecovery', {
      description: 'It was paid after a reminder of the abandoned checkout.',
    }),
  }),
});

const forMerchants = { authScopes: { can: 'orders:read' } } as const;
const UPSELL = { acceptedUpsell: { select: { kind: true, afterOrderId: true } } } as const;

builder.prismaObjectFields(Order, (t) => ({
  origin: t.field({
    ...forMerchants,
    type: OrderOrigin,
    description: 'Its campaign, and what saved it.',
    resolve: (order) => order,
  }),
  offerKind: t.field({
    ...forMerchants,
    type: OfferKindEnum,
    nullable: true,
    description: 'UPSELL or DOWNSELL, if it was bought through one.',
    select: UPSELL,
    resolve: ({ acceptedUpsell }) => acceptedUpsell?.kind,
  }),
  afterOrderId: t.id({
    ...forMerchants,
    nullable: true,
    description: 'The order after which its upsell or downsell was offered.',
    select: UPSELL,
    resolve: ({ acceptedUpsell }) => acceptedUpsell?.afterOrderId,
  }),
}));
