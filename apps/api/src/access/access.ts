import { type Access, checkAccess } from '@paggo/domain/access/check-access';
import { builder } from '../builder.ts';

const AccessType = builder.objectRef<Access>('Access').implement({
  description: 'Whether someone may use a product now.',
  fields: (t) => ({
    granted: t.exposeBoolean('granted', { description: 'The answer.' }),
    until: t.expose('until', {
      type: 'DateTime',
      nullable: true,
      description:
        'The end of the paid period or trial, or of dunning while a renewal is being collected. Null for a purchase, which has no end, and without access.',
    }),
    renews: t.exposeBoolean('renews', {
      description: 'A renewal will be charged, so ask again at `until`. When false, access ends then.',
    }),
    orderId: t.exposeID('orderId', { nullable: true, description: 'The order that paid for it.' }),
    subscriptionId: t.exposeID('subscriptionId', {
      nullable: true,
      description: 'The subscription that grants it.',
    }),
  }),
});

builder.queryField('access', (t) =>
  t.withAuth({ can: 'access:read' }).field({
    description:
      'Does this e-mail address have access to this product now, and until when? What was refunded in full or lost to a chargeback grants none. An unknown product is the error NOT_FOUND.',
    type: AccessType,
    args: {
      email: t.arg.string({ required: true, description: 'In any letter case.' }),
      productId: t.arg.id({ required: true, description: "One of the merchant's products." }),
    },
    resolve: (_root, args, { deps, actor }) => checkAccess(deps, actor, args),
  }),
);
