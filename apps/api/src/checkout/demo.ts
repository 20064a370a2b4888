import { DEMO_SIGN_IN } from '@paggo/domain/sandbox/seed-demo';
import { builder } from '../builder.ts';
import { Sandbox } from '../sandbox/sandbox.ts';

const MOST_PRODUCTS = 6;

const Demo = builder.objectRef<{ merchantId: string }>('Demo').implement({
  description: "A sandbox's demo merchant, which anyone may try.",
  fields: (t) => ({
    email: t.string({ description: "Its owner's sign-in.", resolve: () => DEMO_SIGN_IN.email }),
    password: t.string({ description: 'As it was first set.', resolve: () => DEMO_SIGN_IN.password }),
    products: t.prismaField({
      type: ['Product'],
      description: 'The first that it has on sale.',
      resolve: (query, { merchantId }, _args, { deps }) =>
        deps.db.product.findMany({
          ...query,
          where: { merchantId, active: true },
          orderBy: { id: 'asc' },
          take: MOST_PRODUCTS,
        }),
    }),
  }),
});

builder.objectField(Sandbox, 'demo', (t) =>
  t.field({
    type: Demo,
    nullable: true,
    description: 'Null until it is seeded.',
    resolve: (_sandbox, _args, { deps }) =>
      deps.db.user.findUnique({
        where: { email: DEMO_SIGN_IN.email, merchant: { demo: true } },
        select: { merchantId: true },
      }),
  }),
);
