import { ownedBy } from '@paggo/domain/accounts/actor';
import { purchaseCount, SPENDING, totalSpent } from '@paggo/domain/customers/spending';
import { listCustomers } from '@paggo/domain/lists/listings';
import { builder } from '../builder.ts';
import { actorOf } from '../context.ts';
import { FILTER_FIELDS, pageQuery } from '../types/listing.ts';
import { Money } from '../types/money.ts';

const CustomerFilter = builder.inputType('CustomerFilter', {
  description: 'A customer must match all that is given.',
  fields: (t) => ({
    search: t.string(FILTER_FIELDS.search),
    from: t.string(FILTER_FIELDS.from),
    to: t.string(FILTER_FIELDS.to),
  }),
});

builder.prismaObjectFields('Customer', (t) => ({
  totalSpent: t.field({
    type: [Money],
    description: 'Payments less refunds and chargebacks, for each currency that they have paid in.',
    select: SPENDING,
    resolve: totalSpent,
  }),
  purchaseCount: t.int({
    description: 'Paid orders, with renewals. Free ones and those refunded in full are left out.',
    select: SPENDING,
    resolve: purchaseCount,
  }),
}));

builder.queryFields((t) => ({
  customer: t.withAuth({ can: 'customers:read' }).prismaField({
    description: "Null when there is none, and when it is another merchant's.",
    type: 'Customer',
    nullable: true,
    args: { id: t.arg.id({ required: true }) },
    resolve: (query, _root, { id }, { deps, actor }) =>
      deps.db.customer.findUnique({ ...query, where: { id, ...ownedBy(actor) } }),
  }),
  customers: t.prismaConnection(
    {
      authScopes: { can: 'customers:read' },
      description: 'Newest first. Whoever has tried to pay is a customer.',
      type: 'Customer',
      cursor: 'id',
      args: { filter: t.arg({ type: CustomerFilter }) },
      async resolve(query, _root, { filter }, context) {
        const { db } = context.deps;
        const listing = await listCustomers(db, actorOf(context), filter);
        return db.customer.findMany(await pageQuery(db, listing, query));
      },
    },
    { name: 'CustomerConnection', description: 'A page of customers.' },
    { name: 'CustomerEdge' },
  ),
}));
