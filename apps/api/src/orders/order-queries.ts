import { ownedBy } from '@paggo/domain/accounts/actor';
import { listOrders } from '@paggo/domain/lists/listings';
import { builder } from '../builder.ts';
import { actorOf } from '../context.ts';
import { Gateway, PaymentMethod } from '../types/enums.ts';
import { FILTER_FIELDS, pageQuery } from '../types/listing.ts';
import { Order, OrderStatusEnum } from './order.ts';

export const OrderConnection = builder.connectionObject(
  { type: Order, name: 'OrderConnection', description: 'A page of orders.' },
  { name: 'OrderEdge' },
);

export { NEWEST_FIRST } from '@paggo/domain/lists/page-of-ids';

const OrderFilter = builder.inputType('OrderFilter', {
  description: 'An order must match all that is given.',
  fields: (t) => ({
    search: t.string({
      description: `${FILTER_FIELDS.search.description} The id may be the order's, its customer's, its subscription's, or a payment's here or at the gateway.`,
    }),
    status: t.field({ type: OrderStatusEnum, description: 'Where it stands.' }),
    gateway: t.field({ type: Gateway, description: "The order's `gateway`." }),
    method: t.field({ type: PaymentMethod, description: "The order's `method`." }),
    customerId: t.id({ description: 'Whose it is.' }),
    from: t.string(FILTER_FIELDS.from),
    to: t.string(FILTER_FIELDS.to),
  }),
});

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
      args: { filter: t.arg({ type: OrderFilter }) },
      async resolve(query, _root, { filter }, context) {
        const { db } = context.deps;
        const listing = await listOrders(db, actorOf(context), filter);
        return db.order.findMany(await pageQuery(db, listing, query));
      },
    },
    OrderConnection,
  ),
}));
