import type { Prisma } from '@paggo/db';
import { ownedBy } from '@paggo/domain/accounts/actor';
import { LISTED_ORDERS } from '@paggo/domain/orders/order-file';
import { builder } from '../builder.ts';
import { actorOf } from '../context.ts';
import { Order } from './order.ts';

export const OrderConnection = builder.connectionObject(
  { type: Order, name: 'OrderConnection', description: 'A page of orders.' },
  { name: 'OrderEdge' },
);

export const NEWEST_FIRST = [
  { createdAt: 'desc' },
  { id: 'desc' },
] satisfies Prisma.OrderOrderByWithRelationInput[];

builder.queryFields((t) => ({
  order: t.withAuth({ $any: { can: 'orders:read', buyer: true } }).prismaField({
    description: "Null when there is none, and when it is another merchant's.",
    type: 'Order',
    nullable: true,
    args: { id: t.arg.id({ required: true }) },
    resolve: (query, _root, { id }, { deps, actor }) =>
      deps.db.order.findUnique({ ...query, where: { id, ...ownedBy(actor) } }),
  }),
  orders: t.prismaConnection(
    {
      authScopes: { $any: { can: 'orders:read', buyer: true } },
      description: 'Newest first.',
      type: 'Order',
      cursor: 'id',
      resolve: (query, _root, _args, context) =>
        context.deps.db.order.findMany({
          ...query,
          where: { ...LISTED_ORDERS, ...ownedBy(actorOf(context)) },
          orderBy: NEWEST_FIRST,
        }),
    },
    OrderConnection,
  ),
}));
