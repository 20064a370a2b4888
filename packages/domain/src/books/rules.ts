import { Prisma } from '@paggo/db';

export const BOOKS_RULES = [
  'PAID_TWICE',
  'WRONG_AMOUNT',
  'REFUND_ABOVE_PAYMENT',
  'MOVEMENTS_DO_NOT_SUM',
  'MRR_DOES_NOT_SUM',
  'CYCLE_BILLED_TWICE',
  'CYCLE_SKIPPED',
  'COUPON_OVER_LIMIT',
  'STUCK_PAYMENT',
  'STUCK_EVENT',
  'WORKFLOW_MISSING',
] as const;
export type BooksRule = (typeof BOOKS_RULES)[number];

export interface Scope {
  merchantId: string;
  /** On the merchant's clock. */
  now: Date;
  realNow: Date;
}

/** One statement, so one snapshot: it gives the `id` of each record at fault, and a `detail` in minor units. */
type Query = (scope: Scope) => Prisma.Sql;

// These add up the rows themselves, and so do not rely on the constraints or the running totals that they check.
export const QUERIES: Record<Exclude<BooksRule, 'WORKFLOW_MISSING'>, Query> = {
  PAID_TWICE: ({ merchantId }) => Prisma.sql`
    SELECT order_id AS id, format('%s payments paid this order.', count(*)) AS detail
    FROM payments WHERE merchant_id = ${merchantId} AND status = 'APPROVED' AND NOT surplus
    GROUP BY order_id HAVING count(*) > 1
    UNION ALL
    SELECT order_id, format('Payment %s was not wanted, and %s of it is not being returned.', id, captured - refunded)
    FROM payments p
    WHERE merchant_id = ${merchantId} AND surplus AND refunded < captured
      AND NOT EXISTS (SELECT FROM refunds WHERE payment_id = p.id AND status NOT IN ('SUCCEEDED', 'FAILED'))
      -- Unless the merchant was asked to return it by hand, and has answered.
      AND (owed > 0 OR NOT EXISTS (SELECT FROM events WHERE order_id = p.order_id AND type = 'payment.needs_attention'
                                     AND data->>'paymentId' = p.id AND data->>'why' = 'refund_impossible'))`,

  WRONG_AMOUNT: ({ merchantId }) => Prisma.sql`
    SELECT o.id, format('It is %s, for %s %s. Its lines make %s, and it took %s %s.',
      o.status, o.total, o.currency, coalesce(l.total, 0), coalesce(p.taken, 0), p.currency) AS detail
    FROM orders o
    LEFT JOIN (SELECT order_id, sum(captured) AS taken, string_agg(DISTINCT currency, '+') AS currency FROM payments
               WHERE merchant_id = ${merchantId} AND status = 'APPROVED' AND NOT surplus GROUP BY order_id) p
      ON p.order_id = o.id
    LEFT JOIN (SELECT order_id, sum(amount - discount) AS total FROM order_lines
               WHERE merchant_id = ${merchantId} GROUP BY order_id) l ON l.order_id = o.id
    WHERE o.merchant_id = ${merchantId} AND (
      coalesce(p.taken, 0) <> CASE WHEN o.paid_at IS NULL THEN 0 ELSE o.total END
      OR coalesce(l.total, 0) <> o.total
      OR (p.taken > 0 AND p.currency <> o.currency))`,

  REFUND_ABOVE_PAYMENT: ({ merchantId }) => Prisma.sql`
    SELECT p.order_id AS id, format('Payment %s took %s, and its refunds make %s.', p.id, p.captured, sum(r.amount)) AS detail
    FROM refunds r JOIN payments p ON p.id = r.payment_id
    WHERE r.merchant_id = ${merchantId} AND r.status = 'SUCCEEDED'
    GROUP BY p.id HAVING sum(r.amount) > p.captured`,

  MOVEMENTS_DO_NOT_SUM: ({ merchantId }) => Prisma.sql`
    SELECT order_id AS id,
      format('Payment %s stands at %s, and its movements make %s.', payment_id, sum(expected), sum(booked)) AS detail
    FROM (
      SELECT order_id, id AS payment_id, captured AS expected, 0 AS booked FROM payments WHERE merchant_id = ${merchantId}
      UNION ALL SELECT order_id, payment_id, -amount, 0 FROM refunds WHERE merchant_id = ${merchantId} AND status = 'SUCCEEDED'
      UNION ALL SELECT order_id, payment_id, -amount, 0 FROM disputes WHERE merchant_id = ${merchantId} AND status <> 'WON'
      UNION ALL SELECT order_id, payment_id, 0, amount FROM money_movements WHERE merchant_id = ${merchantId}
    ) entries
    GROUP BY order_id, payment_id HAVING sum(expected) <> sum(booked)`,

  MRR_DOES_NOT_SUM: ({ merchantId }) => Prisma.sql`
    SELECT s.id, format('Its MRR is %s, and its movements make %s.', s.mrr, coalesce(sum(m.amount), 0)) AS detail
    FROM subscriptions s LEFT JOIN mrr_movements m ON m.subscription_id = s.id
    WHERE s.merchant_id = ${merchantId}
    GROUP BY s.id HAVING s.mrr <> coalesce(sum(m.amount), 0)`,

  CYCLE_BILLED_TWICE: ({ merchantId }) => Prisma.sql`
    SELECT s.id, format('It has run %s cycles, and %s orders were paid for them.',
      s.paid_cycles - coalesce(s.imported_cycles, 0), count(*)) AS detail
    FROM subscriptions s JOIN orders o ON o.subscription_id = s.id AND o.cycle > 0 AND o.paid_at IS NOT NULL
    WHERE s.merchant_id = ${merchantId}
    GROUP BY s.id
    HAVING count(*) > count(DISTINCT o.cycle) OR count(*) > s.paid_cycles - coalesce(s.imported_cycles, 0)`,

  CYCLE_SKIPPED: ({ merchantId, now }) => Prisma.sql`
    SELECT s.id, format('Cycle %s has no paid order.', min(n)) AS detail
    FROM subscriptions s, generate_series(coalesce(s.imported_cycles, 0) + 1, s.paid_cycles) n
    WHERE s.merchant_id = ${merchantId}
      AND NOT EXISTS (SELECT FROM orders WHERE subscription_id = s.id AND cycle = n AND paid_at IS NOT NULL)
    GROUP BY s.id
    UNION ALL
    SELECT id, format('Cycle %s fell due at %s, and nothing is collecting it.', paid_cycles + 1, period_end)
    FROM subscriptions s
    WHERE merchant_id = ${merchantId} AND status IN ('TRIALING', 'ACTIVE', 'PAST_DUE')
      AND greatest(period_end, next_step_at) < ${now}::timestamptz - interval '1 hour'
      AND NOT EXISTS (SELECT FROM orders o JOIN payments p ON p.order_id = o.id
                      WHERE o.subscription_id = s.id AND p.status IN ('PROCESSING', 'UNKNOWN', 'PENDING'))`,

  COUPON_OVER_LIMIT: ({ merchantId }) => Prisma.sql`
    SELECT c.id, format('It has %s uses. Its counter says %s, and its limit is %s.',
      count(r.order_id), c.used_count, coalesce(c.max_uses::text, 'none')) AS detail
    FROM coupons c LEFT JOIN coupon_redemptions r ON r.coupon_id = c.id AND r.counted
    WHERE c.merchant_id = ${merchantId}
    GROUP BY c.id HAVING count(r.order_id) > c.max_uses OR count(r.order_id) <> c.used_count`,

  STUCK_PAYMENT: ({ merchantId, now, realNow }) => Prisma.sql`
    SELECT order_id AS id, format('Payment %s has been %s since %s.', id, status, created_at) AS detail
    FROM payments
    WHERE merchant_id = ${merchantId} AND status IN ('PROCESSING', 'UNKNOWN', 'PENDING') AND (
      (status <> 'PENDING' AND started_at < ${realNow}::timestamptz - interval '1 hour')
      OR next_check_at IS NULL OR next_check_at < ${now}::timestamptz - interval '1 hour')
    UNION ALL
    SELECT order_id, format('Refund %s has been %s since %s.', id, status, created_at)
    FROM refunds
    WHERE merchant_id = ${merchantId} AND status NOT IN ('SUCCEEDED', 'FAILED') AND (
      (status <> 'PENDING' AND started_at < ${realNow}::timestamptz - interval '1 hour')
      OR next_check_at IS NULL OR next_check_at < ${now}::timestamptz - interval '1 hour')`,

  STUCK_EVENT: ({ merchantId, realNow }) => Prisma.sql`
    SELECT id, format('%s has waited for a worker since %s.', type, written_at) AS detail
    FROM events
    WHERE merchant_id = ${merchantId} AND relayed_at IS NULL
      AND written_at < ${realNow}::timestamptz - interval '15 minutes'`,
};
