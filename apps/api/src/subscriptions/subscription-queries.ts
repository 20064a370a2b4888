import { ownedBy } from '@paggo/domain/accounts/actor';
import { listSubscriptions } from '@paggo/domain/lists/listings';
import { builder } from '../builder.ts';
import { actorOf } from '../context.ts';
import { FILTER_FIELDS, pageQuery } from '../types/listing.ts';
import { BillingSubscription, SubscriptionStatusEnum } from './subscription.ts';

export const BillingSubscriptionConnection = builder.connectionObject(
  {
    type: BillingSubscription,
    name: 'BillingSubscriptionConnection',
    description: 'A page of subscriptions.',
  },
  { name: 'BillingSubscriptionEdge' },
);

const SubscriptionFilter = builder.inputType('SubscriptionFilter', {
  description: 'A subscription must match all that is given.',
  fields: (t) => ({
    search: t.string(FILTER_FIELDS.search),
    status: t.field({ type: SubscriptionStatusEnum, description: 'Where it stands.' }),
    customerId: t.id({ description: 'Whose it is.' }),
    from: t.string(FILTER_FIELDS.from),
    to: t.string(FILTER_FIELDS.to),
  }),
});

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
      args: { filter: t.arg({ type: SubscriptionFilter }) },
      async resolve(query, _root, { filter }, context) {
        const { db } = context.deps;
        const listing = await listSubscriptions(db, actorOf(context), filter);
        return db.subscription.findMany(await pageQuery(db, listing, query));
      },
    },
    BillingSubscriptionConnection,
  ),
}));
