import type { Money } from '@paggo/core/money';
import type { Db } from '@paggo/db';

/** What the orders priced with a coupon brought in, less refunds and chargebacks, in each currency. */
export async function revenueOfCoupons(db: Db, couponIds: readonly string[]): Promise<Money[][]> {
  const sums = await db.$queryRaw<{ couponId: string; amount: bigint; currency: string }[]>`
    SELECT o.coupon_id AS "couponId", sum(m.amount)::bigint AS amount, m.currency
    FROM orders o JOIN money_movements m ON m.order_id = o.id
    WHERE o.coupon_id = ANY(${couponIds}) GROUP BY o.coupon_id, m.currency ORDER BY m.currency`;
  return couponIds.map((id) =>
    sums
      .filter(({ couponId }) => couponId === id)
      .map(({ amount, currency }) => ({ amount: Number(amount), currency })),
  );
}
