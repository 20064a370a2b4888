import type { Coupon } from '@paggo/db';
import { z } from 'zod';
import { type MerchantActor, ownedBy } from '../accounts/actor.ts';
import { change } from '../platform/change.ts';
import type { Deps } from '../platform/deps.ts';
import { id, parseInput } from '../platform/input.ts';
import { patched } from '../platform/patch.ts';
import { notFound, refuseField } from '../platform/refusal.ts';
import { couponColumns, refuseTakenCode } from './coupon-input.ts';

const target = z.looseObject({ couponId: id });

/** Subscriptions that have the coupon keep the discount that they signed up with. */
export function updateCoupon(deps: Deps, actor: MerchantActor, raw: unknown): Promise<Coupon> {
  const request = parseInput(target, raw);
  const where = { id: request.couponId, ...ownedBy(actor) };
  return change(deps, actor.merchant, async ({ tx }) => {
    await tx.$executeRaw`
      SELECT FROM coupons WHERE id = ${where.id} AND merchant_id = ${where.merchantId} FOR NO KEY UPDATE`;
    const coupon = await tx.coupon.findUnique({ where });
    if (!coupon) throw notFound('couponId', 'coupon');

    const { amountOff, currency, usedCount } = coupon;
    const discount =
      (request.percentOff ?? request.amountOff ?? null) === null
        ? { amountOff: amountOff && { amount: Number(amountOff), currency } }
        : { percentOff: null, amountOff: null };
    const columns = await couponColumns(tx, coupon.merchantId, patched({ ...coupon, ...discount }, request));
    if (columns.maxUses !== null && columns.maxUses < usedCount)
      throw refuseField('LIMIT_BELOW_USES', 'maxUses', `It has been used ${usedCount} times already.`);
    return tx.coupon.update({ where, data: columns }).catch(refuseTakenCode);
  });
}
