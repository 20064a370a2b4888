import { Prisma } from '@paggo/db';

/** Raise it when `COUNTED_ENTRIES` or a `tally_mark` function changes, and every merchant's tallies are counted again. */
export const TALLY_VERSION = 1;

/**
 * What is tallied, with the meaning of its `label` and `detail`:
 * - `revenue`: the kind of movement, or SURPLUS for a payment that was no sale.
 * - `gateway`, `method`, `product`, `country`, `utm_*`, `saved`: the value. They count sales and sum net revenue.
 * - `mrr`, `funnel`, `subscriptions`, `plan_changes`: the kind, step, status or direction.
 * - `attempts`: the account, and `<method> <status>`. `latency`: the account, summing milliseconds.
 * - `customers`: the country. `offers`: the offer, and `shown` or `taken`. `cancellations`: the reason and outcome.
 */
export type Subject =
  | 'revenue'
  | 'gateway'
  | 'method'
  | 'product'
  | 'country'
  | 'utm_source'
  | 'utm_medium'
  | 'utm_campaign'
  | 'saved'
  | 'mrr'
  | 'funnel'
  | 'subscriptions'
  | 'plan_changes'
  | 'attempts'
  | 'latency'
  | 'customers'
  | 'offers'
  | 'cancellations';

/** Turns the rows of a relation named `entries` into `(subject, at, currency, label, detail, count, amount)`. */
export const COUNTED_ENTRIES = Prisma.sql`
  SELECT source AS subject, at, currency, label, detail, sign AS count, sign * amount AS amount
  FROM entries WHERE source NOT IN ('movement', 'attempt', 'purchase')

  UNION ALL
  SELECT part.subject, e.at, e.currency, coalesce(left(part.label, 200), ''), part.detail, part.count, e.amount
  FROM entries e
  JOIN payments p ON p.id = e.label
  JOIN orders o ON o.id = p.order_id
  CROSS JOIN LATERAL (SELECT (e.detail = 'PAYMENT' AND NOT p.surplus)::int AS sales) sale
  CROSS JOIN LATERAL (VALUES
    ('revenue', '', CASE WHEN e.detail = 'PAYMENT' AND p.surplus THEN 'SURPLUS' ELSE e.detail END, 1, true),
    ('gateway', p.gateway::text, '', sales, true),
    ('method', p.method::text, '', sales, true),
    ('product', o.product_id, '', sales, true),
    ('country', o.country, '', sales, true),
    ('utm_source', lower(o.utm_source), '', sales, true),
    ('utm_medium', lower(o.utm_medium), '', sales, true),
    ('utm_campaign', lower(o.utm_campaign), '', sales, true),
    ('saved', CASE WHEN o.saved_by_dunning THEN 'DUNNING' WHEN o.saved_by_recovery THEN 'RECOVERY' ELSE 'FAILOVER' END,
      '', sales, NOT p.surplus AND (o.saved_by_dunning OR o.saved_by_recovery OR o.saved_by_failover))
  ) part (subject, label, detail, count, applies)
  WHERE e.source = 'movement' AND part.applies

  UNION ALL
  SELECT 'attempts', at, '', label, detail, sign, 0 FROM entries WHERE source = 'attempt'
  UNION ALL
  SELECT 'latency', at, '', label, '', sign, sign * amount FROM entries WHERE source = 'attempt' AND amount IS NOT NULL

  UNION ALL
  SELECT 'offers', e.at, '', unnest(o.offered_bump_ids), 'shown', 1, 0
  FROM entries e JOIN orders o ON o.id = e.label WHERE e.source = 'purchase'
  UNION ALL
  SELECT 'offers', coalesce(u.created_at, e.at), e.currency, l.offer_id, 'taken', 1, l.amount - l.discount
  FROM entries e
  JOIN order_lines l ON l.order_id = e.label AND l.offer_id IS NOT NULL
  LEFT JOIN upsells u ON u.order_id = e.label
  WHERE e.source = 'purchase'`;
