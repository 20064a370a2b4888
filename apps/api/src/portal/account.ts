import type { Prisma } from '@paggo/db';
import { ownedBy } from '@paggo/domain/accounts/actor';
import { LISTED_ORDERS } from '@paggo/domain/orders/order-file';
import { builder } from '../builder.ts';
import { actorOf } from '../context.ts';
import { NEWEST_FIRST, OrderConnection } from '../orders/order-queries.ts';
import { BillingSubscription } from '../subscriptions/subscription.ts';

/** Anyone can try to buy under any address, so a purchase that came to nothing is left out. */
const BILLED = {
  OR: [
    { status: { in: ['APPROVED', 'REFUNDED', 'PENDING', 'PROCESSING'] } },
    { kind: 'RENEWAL', status: { not: 'CANCELLED' } },
  ],
} satisfies Prisma.OrderWhereInput;

builder.queryFields((t) => ({
  signedInBuyer: t.prismaField({
    description: "Public. The customer whose session this is. Null for any token but a buyer's.",
    type: 'Customer',
    nullable: true,
    resolve: (query, _root, _args, { deps, actor }) =>
      actor?.kind === 'buyer'
        ? deps.db.customer.findUnique({ ...query, where: { id: actor.customerId } })
        : null,
  }),
  billingHistory: t.prismaConnection(
    {
      authScopes: { buyer: true },
      description: 'For a buyer: what they have paid and what is still to pay, newest first.',
      type: 'Order',
      cursor: 'id',
      resolve: (query, _root, _args, context) =>
        context.deps.db.order.findMany({
          ...query,
          where: { ...LISTED_ORDERS, ...BILLED, ...ownedBy(actorOf(context)) },
          orderBy: NEWEST_FIRST,
        }),
    },
    OrderConnection,
  ),
}));

builder.prismaObjectFields(BillingSubscription, (t) => ({
  unpaidOrder: t.prismaField({
    type: 'Order',
    nullable: true,
    authScopes: { $any: { can: 'orders:read', buyer: true } },
    description: 'The order of its next cycle, once that is due or overdue.',
    // Prisma makes one statement of a list's `findUnique`s, as long as they differ by id alone.
    resolve: async (query, { id, paidCycles }, _args, { deps }) => {
      const unpaid = await deps.db.subscription
        .findUnique({ where: { id } })
        .orders({ ...query, where: { kind: 'RENEWAL', paidAt: null, status: { not: 'CANCELLED' } } });
      return unpaid?.find(({ cycle }) => cycle === paidCycles + 1);
    },
  }),
  signUpOrder: t.prismaField({
    type: 'Order',
    nullable: true,
    authScopes: { $any: { can: 'orders:read', buyer: true } },
    description: 'The purchase that began it. Null if it was imported.',
    resolve: async (query, { id }, _args, { deps }) =>
      (
        await deps.db.subscription
          .findUnique({ where: { id } })
          .orders({ ...query, where: { kind: 'PURCHASE' } })
      )?.[0],
  }),
}));
