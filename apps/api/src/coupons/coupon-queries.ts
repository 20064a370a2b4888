import { ownedBy } from '@paggo/domain/accounts/actor';
import { normaliseCode } from '@paggo/domain/coupons/coupon-input';
import { parseInput, searchText } from '@paggo/domain/platform/input';
import { builder } from '../builder.ts';
import { actorOf } from '../context.ts';

builder.queryFields((t) => ({
  coupon: t.withAuth({ can: 'catalog:read' }).prismaField({
    description: "Null when there is none, and when it is another merchant's.",
    type: 'Coupon',
    nullable: true,
    args: { id: t.arg.id({ required: true }) },
    resolve: (query, _root, { id }, { deps, actor }) =>
      deps.db.coupon.findUnique({ ...query, where: { id, ...ownedBy(actor) } }),
  }),
  coupons: t.prismaConnection(
    {
      authScopes: { can: 'catalog:read' },
      description: 'Newest first.',
      type: 'Coupon',
      cursor: 'id',
      args: {
        search: t.arg.string({ description: 'Part of the code, in any case.' }),
        active: t.arg.boolean({ description: 'Only those that are switched on, or off.' }),
      },
      resolve(query, _root, { active, ...args }, context) {
        const search = parseInput(searchText, args.search);
        return context.deps.db.coupon.findMany({
          ...query,
          where: {
            ...ownedBy(actorOf(context)),
            code: search ? { contains: normaliseCode(search).replace(/[\\%_]/g, '\\$&') } : undefined,
            active: active ?? undefined,
          },
          orderBy: { id: 'desc' },
        });
      },
    },
    { name: 'CouponConnection', description: 'A page of coupons.' },
    { name: 'CouponEdge' },
  ),
}));
