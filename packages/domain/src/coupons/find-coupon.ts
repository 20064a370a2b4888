import type { Coupon, Product, Tx } from '@paggo/db';
import type { Deps } from '../platform/deps.ts';
import { networkOf } from '../platform/network.ts';
import type { Limit } from '../platform/rate-limiter.ts';
import { type Refusal, refuseField } from '../platform/refusal.ts';
import { normaliseCode } from './coupon-input.ts';

/** The checkout checks a code as it is typed, so one honest buyer misses several times. */
const WRONG_COUPONS: Limit = { name: 'coupon-guess', times: 60, seconds: 600 };

export function couponRefusal(code: string, message: string): Refusal {
  return refuseField(code, 'couponCode', message);
}

/** The coupon that a buyer typed, if it applies to this product now. Its uses are counted when one is reserved. */
export async function findCoupon(tx: Tx, product: Product, typed: string, now: Date): Promise<Coupon> {
  const coupon = await tx.coupon.findUnique({
    where: { merchantId_code: { merchantId: product.merchantId, code: normaliseCode(typed) }, active: true },
  });
  if (!coupon) throw couponRefusal('COUPON_NOT_FOUND', 'There is no such coupon.');
  if (coupon.validFrom && now < coupon.validFrom)
    throw couponRefusal('COUPON_NOT_STARTED', 'This coupon is not valid yet.');
  if (coupon.validUntil && now >= coupon.validUntil)
    throw couponRefusal('COUPON_EXPIRED', 'This coupon has expired.');
  if (coupon.productIds.length > 0 && !coupon.productIds.includes(product.id)) {
    throw couponRefusal('COUPON_NOT_APPLICABLE', 'This coupon is not for this product.');
  }
  if (coupon.currency && coupon.currency !== product.currency) {
    throw couponRefusal(
      'COUPON_NOT_APPLICABLE',
      `This coupon is for prices in ${coupon.currency}, not ${product.currency}.`,
    );
  }
  return coupon;
}

/** `findCoupon` for a stranger's typing. Only misses count towards the limit. */
export async function guessCoupon(
  { limiter }: Deps,
  ip: string,
  ...search: Parameters<typeof findCoupon>
): Promise<Coupon> {
  const network = networkOf(ip);
  await limiter.take(WRONG_COUPONS, network);
  const coupon = await findCoupon(...search);
  await limiter.giveBack(WRONG_COUPONS, network);
  return coupon;
}
