import { createCoupon } from '@paggo/domain/coupons/create-coupon';
import { updateCoupon } from '@paggo/domain/coupons/update-coupon';
import type { InputFieldMap } from '@pothos/core';
import { builder, type InputFields } from '../builder.ts';
import { refusals } from '../types/errors.ts';
import { MoneyInput } from '../types/money.ts';

function optionalFields(t: InputFields): InputFieldMap {
  return {
    percentOff: t.int({ description: 'From 1 to 100. Half a minor unit of discount rounds up.' }),
    amountOff: t.field({ type: MoneyInput, description: 'Only for products priced in its currency.' }),
    cycles: t.int({ description: 'How many cycles of a subscription it lowers. None for all.' }),
    maxUses: t.int({ description: 'None for no limit.' }),
    maxUsesPerCustomer: t.int({ description: 'None for no limit.' }),
    productIds: t.idList({ description: 'None for every product.' }),
    validFrom: t.field({ type: 'DateTime', description: 'It is refused before this.' }),
    validUntil: t.field({ type: 'DateTime', description: 'It is refused from this on.' }),
    active: t.boolean({ description: 'True by default.' }),
  };
}

const CreateCouponInput = builder.inputType('CreateCouponInput', {
  description: 'Exactly one of percentOff and amountOff.',
  fields: (t) => ({
    code: t.string({ required: true, description: 'Spaces and letter case do not count.' }),
    ...optionalFields(t),
  }),
});

const UpdateCouponInput = builder.inputType('UpdateCouponInput', {
  description:
    'What is left out stays as it is, and null gives the default. Either discount replaces the other.',
  fields: (t) => ({
    couponId: t.id({ required: true, description: 'The coupon to change.' }),
    code: t.string({ description: 'Spaces and letter case do not count.' }),
    ...optionalFields(t),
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
  updateCoupon: t.withAuth({ can: 'catalog:write' }).prismaField({
    description: 'Changes a coupon for later purchases. Running subscriptions keep their discount.',
    type: 'Coupon',
    errors: refusals,
    args: { input: t.arg({ type: UpdateCouponInput, required: true }) },
    resolve: (_query, _root, { input }, { deps, actor }) => updateCoupon(deps, actor, input),
  }),
}));
