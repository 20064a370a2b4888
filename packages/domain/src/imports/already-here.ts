import { LIVE_STATUSES } from '@paggo/core/states';
import type { Tx } from '@paggo/db';
import type { Entry } from './entry.ts';

/**
 * Tells which entries would add nothing. A subscription that was imported once counts for good, so that the
 * same file never brings back one that has since been cancelled or moved to another plan.
 */
export async function alreadyHere(
  tx: Tx,
  merchantId: string,
  entries: Entry[],
): Promise<(entry: Entry) => boolean> {
  const customers = await tx.$queryRaw<{ email: string; productIds: (string | null)[] }[]>`
    SELECT c.email, ARRAY(
      SELECT unnest(ARRAY[s.product_id, s.next_product_id] || ARRAY(
        SELECT from_product_id FROM plan_changes WHERE subscription_id = s.id AND s.imported_cycles IS NOT NULL))
      FROM subscriptions s
      WHERE s.customer_id = c.id AND (s.status::text = ANY(${LIVE_STATUSES}::text[]) OR s.imported_cycles IS NOT NULL)
    ) AS "productIds"
    FROM unnest(${entries.map(({ buyer }) => buyer.email)}::text[]) wanted(email)
    CROSS JOIN LATERAL (SELECT id, email FROM customers WHERE merchant_id = ${merchantId} AND email = wanted.email LIMIT 1) c`;
  const productsOf = new Map(customers.map(({ email, productIds }) => [email, productIds]));
  return ({ buyer, subscription }) => {
    const productIds = productsOf.get(buyer.email);
    return productIds !== undefined && (!subscription || productIds.includes(subscription.productId));
  };
}
