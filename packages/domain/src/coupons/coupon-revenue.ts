import type { Money } from '@paggo/core/money';
import type { Db } from '@paggo/db';

/** What the orders priced with a coupon brought in, less refunds and chargebacks, in each currency. */
export async function couponRevenue(db: Db, couponId: string): Promise<Money[]> {
  const sums = await db.$queryRaw<{ amount: bigint; currency: string }[]>`
    SELECT sum(m.amount)::bigint AS amount, m.currency
    FROM orders o JOIN money_movements m ON m.order_id = o.id
    WHERE o.coupon_id = ${couponId} GROUP BY m.currency ORDER BY m.currency`;
  return sums.map(({ amount, currency }) => ({ amount: Number(amount), currency }));
}
