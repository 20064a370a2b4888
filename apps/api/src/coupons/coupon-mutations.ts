import { createCoupon } from '@paggo/domain/coupons/create-coupon';
import { builder } from '../builder.ts';
import { refusals } from '../types/errors.ts';
import { MoneyInput } from '../types/money.ts';

const CreateCouponInput = builder.inputType('CreateCouponInput', {
  description: 'Exactly one of percentOff and amountOff.',
  fields: (t) => ({
    code: t.string({ required: true, description: 'Spaces and letter case do not count.' }),
    percentOff: t.int({ description: 'From 1 to 100. Half a minor unit of discount rounds up.' }),
    amountOff: t.field({ type: MoneyInput, description: 'Only for products priced in its currency.' }),
    cycles: t.int({ description: 'How many cycles of a subscription it lowers. Left out for all.' }),
    maxUses: t.int({ description: 'Left out for no limit.' }),
    maxUsesPerCustomer: t.int({ description: 'Left out for no limit.' }),
    productIds: t.idList({ description: 'Left out for every product.' }),
    validFrom: t.field({ type: 'DateTime', description: 'It is refused before this.' }),
    validUntil: t.field({ type: 'DateTime', description: 'It is refused from this on.' }),
    active: t.boolean({ description: 'True by default.' }),
  }),
});

builder.mutationFields((t) => ({
  createCoupon: t.withAuth({ can: 'catalog:write' }).prismaField({
    description: 'Makes a coupon.',
    type: 'Coupon',
    errors: refusals,
    args: { input: t.arg({ type: CreateCouponInput, required: true }) },
    resolve: (_query, _root, { input }, { deps, actor }) => createCoupon(deps, actor, input),
  }),
}));
