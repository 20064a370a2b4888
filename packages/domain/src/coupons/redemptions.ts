import type { OrderFile } from '../orders/order-file.ts';
import type { Change } from '../platform/change.ts';
import type { Refusal } from '../platform/refusal.ts';
import { couponRefusal } from './find-coupon.ts';

/** Counts one use, or says why not. The customer's lock guards their own limit, and the update the total. */
async function countUse({ tx }: Change, couponId: string, customerId: string): Promise<Refusal | null> {
  const { maxUsesPerCustomer, _count } = await tx.coupon.findUniqueOrThrow({
    where: { id: couponId },
    select: { maxUsesPerCustomer: true, _count: { select: { redemptions: { where: { customerId } } } } },
  });
  if (maxUsesPerCustomer !== null && _count.redemptions >= maxUsesPerCustomer) {
    return couponRefusal('COUPON_ALREADY_USED', 'You have already used this coupon.');
  }
  const counted = await tx.$executeRaw`
    UPDATE coupons SET used_count = used_count + 1
    WHERE id = ${couponId} AND (max_uses IS NULL OR used_count < max_uses)`;
  return counted === 1 ? null : couponRefusal('COUPON_EXHAUSTED', 'This coupon has been used up.');
}

export async function releaseCoupon({ tx }: Change, order: OrderFile): Promise<void> {
  const { redemption } = order;
  if (!redemption) return;
  await tx.couponRedemption.deleteMany({ where: { orderId: order.id } });
  if (redemption.counted) {
    await tx.coupon.updateMany({ where: { id: redemption.couponId }, data: { usedCount: { decrement: 1 } } });
  }
  order.redemption = null;
}

/** Whether a purchase holds a use of this coupon, or could take one. If so, it stays free until the change ends. */
export async function canHoldCoupon({ tx }: Change, order: OrderFile, couponId: string): Promise<boolean> {
  if (order.redemption?.couponId === couponId) return true;
  const usable = await tx.$queryRaw<unknown[]>`
    SELECT id FROM coupons
    WHERE id = ${couponId} AND (max_uses IS NULL OR used_count < max_uses)
      AND (max_uses_per_customer IS NULL OR max_uses_per_customer >
        (SELECT count(*) FROM coupon_redemptions WHERE coupon_id = ${couponId} AND customer_id = ${order.customerId}))
    FOR NO KEY UPDATE`;
  return usable.length > 0;
}

/**
 * Makes a purchase hold one use of the coupon that it is priced with. Money that has already arrived is
 * honoured at its price even if the last use has gone meanwhile.
 */
export async function holdCoupon(
  change: Change,
  order: OrderFile,
  whenUsedUp: 'refuse' | 'honour',
): Promise<void> {
  const { couponId, customerId, redemption } = order;
  if (redemption?.couponId === couponId && redemption.customerId === customerId) return;
  await releaseCoupon(change, order);
  if (!couponId) return;
  const refusal = await countUse(change, couponId, customerId);
  if (refusal && whenUsedUp === 'refuse') throw refusal;
  order.redemption = await change.tx.couponRedemption.create({
    data: {
      orderId: order.id,
      merchantId: order.merchantId,
      couponId,
      customerId,
      counted: !refusal,
      createdAt: change.now,
    },
  });
}
