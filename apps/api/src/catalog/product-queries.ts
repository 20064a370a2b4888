import { ownedBy } from '@paggo/domain/accounts/actor';
import { productsNamed } from '@paggo/domain/catalog/search-products';
import { parseInput, searchText } from '@paggo/domain/platform/input';
import { builder } from '../builder.ts';
import { actorOf } from '../context.ts';

builder.queryFields((t) => ({
  product: t.withAuth({ can: 'catalog:read' }).prismaField({
    description: "Null when there is none, and when it is another merchant's.",
    type: 'Product',
    nullable: true,
    args: { id: t.arg.id({ required: true }) },
    resolve: (query, _root, { id }, { deps, actor }) =>
      deps.db.product.findUnique({ ...query, where: { id, ...ownedBy(actor) } }),
  }),
  products: t.prismaConnection(
    {
      authScopes: { can: 'catalog:read' },
      description: 'Newest first.',
      type: 'Product',
      cursor: 'id',
      args: {
        search: t.arg.string({ description: 'Part of the name, whatever its case and accents.' }),
        active: t.arg.boolean({ description: 'Only those on sale, or only those that are not.' }),
      },
      async resolve(query, _root, { active, ...args }, context) {
        const search = parseInput(searchText, args.search);
        const { db } = context.deps;
        const own = ownedBy(actorOf(context));
        const id = search ? { in: await productsNamed(db, own.merchantId, search) } : undefined;
        return db.product.findMany({
          ...query,
          where: { ...own, id, active: active ?? undefined },
          orderBy: { id: 'desc' },
        });
      },
    },
    { name: 'ProductConnection', description: 'A page of products.' },
    { name: 'ProductEdge' },
  ),
}));
