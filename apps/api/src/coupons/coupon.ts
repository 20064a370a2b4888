import { revenueOfCoupons } from '@paggo/domain/coupons/coupon-revenue';
import { createContextCache } from '@pothos/core';
import DataLoader from 'dataloader';
import { builder } from '../builder.ts';
import type { Context } from '../context.ts';
import { Money, moneyOrNull } from '../types/money.ts';

const revenueLoader = createContextCache(
  ({ deps }: Context) =>
    new DataLoader((ids: readonly string[]) => revenueOfCoupons(deps.db, ids), { cache: false }),
);

builder.prismaObject('Coupon', {
  description: 'A discount that a buyer gets by typing its code.',
  authScopes: { merchant: true },
  fields: (t) => ({
    id: t.exposeID('id', { description: 'Its id.' }),
    code: t.exposeString('code', { description: 'In capitals. Buyers may type it in any case.' }),
    percentOff: t.exposeInt('percentOff', { nullable: true, description: 'Null for a fixed discount.' }),
    amountOff: t.field({
      type: Money,
      nullable: true,
      description: 'Null for a percentage.',
      resolve: ({ amountOff, currency }) => moneyOrNull(amountOff, currency),
    }),
    cycles: t.exposeInt('cycles', {
      nullable: true,
      description: 'How many cycles of a subscription it lowers. Null for all.',
    }),
    maxUses: t.exposeInt('maxUses', { nullable: true, description: 'Null for no limit.' }),
    maxUsesPerCustomer: t.exposeInt('maxUsesPerCustomer', {
      nullable: true,
      description: 'Null for no limit.',
    }),
    usedCount: t.exposeInt('usedCount', { description: 'Paid orders, and payments that are still open.' }),
    revenue: t.field({
      authScopes: { can: 'reports:read' },
      type: [Money],
      description:
        'Of the orders that it lowered, less refunds and chargebacks. One amount for each currency.',
      resolve: ({ id }, _args, context) => revenueLoader(context).load(id),
    }),
    productIds: t.exposeIDList('productIds', { description: 'Empty for every product.' }),
    validFrom: t.expose('validFrom', {
      type: 'DateTime',
      nullable: true,
      description: 'It is refused before this.',
    }),
    validUntil: t.expose('validUntil', {
      type: 'DateTime',
      nullable: true,
      description: 'It is refused from this on.',
    }),
    active: t.exposeBoolean('active', { description: 'Subscriptions that have it keep it either way.' }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it was made.' }),
  }),
});
