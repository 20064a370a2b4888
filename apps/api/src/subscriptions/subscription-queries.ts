import { ownedBy } from '@paggo/domain/accounts/actor';
import { builder } from '../builder.ts';
import { actorOf } from '../context.ts';
import { NEWEST_FIRST } from '../orders/order-queries.ts';
import { BillingSubscription } from './subscription.ts';

export const BillingSubscriptionConnection = builder.connectionObject(
  {
    type: BillingSubscription,
    name: 'BillingSubscriptionConnection',
    description: 'A page of subscriptions.',
  },
  { name: 'BillingSubscriptionEdge' },
);

builder.queryFields((t) => ({
  subscription: t.withAuth({ $any: { can: 'subscriptions:read', buyer: true } }).prismaField({
    description: "Null when there is none, and when it is another merchant's.",
    type: 'Subscription',
    nullable: true,
    args: { id: t.arg.id({ required: true }) },
    resolve: (query, _root, { id }, { deps, actor }) =>
      deps.db.subscription.findUnique({ ...query, where: { id, ...ownedBy(actor) } }),
  }),
  subscriptions: t.prismaConnection(
    {
      authScopes: { $any: { can: 'subscriptions:read', buyer: true } },
      description: 'Newest first.',
      type: 'Subscription',
      cursor: 'id',
      resolve: (query, _root, _args, context) =>
        context.deps.db.subscription.findMany({
          ...query,
          where: ownedBy(actorOf(context)),
          orderBy: NEWEST_FIRST,
        }),
    },
    BillingSubscriptionConnection,
  ),
}));
