import { isDeepStrictEqual } from 'node:util';
import type { Buyer } from '@paggo/core/vocabulary';
import type { CheckoutSession } from '@paggo/db';
import { createOrder } from '../orders/create-order.ts';
import { findOrderFile, type OrderFile, updateOrder } from '../orders/order-file.ts';
import { type Quote, quoteOf, reprice } from '../orders/quote.ts';
import { withdrawPendingPayments } from '../orders/unpaid-order.ts';
import type { Change } from '../platform/change.ts';

/** Notes that the buyer pressed pay, makes rival requests for the session wait, and gives its order if it has one. */
export async function lockCheckout({ tx }: Change, sessionId: string, email: string): Promise<string | null> {
  const [session] = await tx.$queryRaw<{ submittedBefore: boolean }[]>`
    UPDATE checkout_sessions s
    SET step = greatest(s.step, 'SUBMITTED'), email = CASE WHEN s.step = 'PAID' THEN s.email ELSE ${email} END
    FROM (SELECT id, step FROM checkout_sessions WHERE id = ${sessionId} FOR NO KEY UPDATE) before
    WHERE s.id = before.id
    RETURNING before.step >= 'SUBMITTED' AS "submittedBefore"`;
  if (!session?.submittedBefore) return null;
  const order = await tx.order.findUnique({ where: { checkoutSessionId: sessionId }, select: { id: true } });
  return order?.id ?? null;
}

export interface Placement {
  session: CheckoutSession;
  /** The session's order, when an attempt was made before. */
  earlier: OrderFile | null;
  customerId: string;
  buyer: Buyer;
  quote: Quote;
  offeredBumpIds: string[];
}

/** Makes the session's order, or brings it up to date with what the buyer has now asked for. */
export async function placeOrder(change: Change, placement: Placement): Promise<OrderFile> {
  const { session, earlier, customerId, buyer, quote, offeredBumpIds } = placement;
  if (!earlier) {
    const { productId, locale, utmSource, utmMedium, utmCampaign, utmTerm, utmContent, referrer } = session;
    const attribution = { utmSource, utmMedium, utmCampaign, utmTerm, utmContent, referrer };
    const country = buyer.address?.country ?? session.country ?? (buyer.document ? 'BR' : null);
    return createOrder(
      change,
      {
        kind: 'PURCHASE',
        checkoutSessionId: session.id,
        customerId,
        productId,
        buyer,
        locale,
        country,
        offeredBumpIds,
        ...attribution,
      },
      quote,
    );
  }

  if (!isDeepStrictEqual(quoteOf(earlier), quote)) {
    await withdrawPendingPayments(change, earlier);
    await reprice(change, earlier, quote);
  }
  const sameCustomer = earlier.customerId === customerId;
  await updateOrder(change, earlier, { customerId, buyer, offeredBumpIds, locale: session.locale });
  return sameCustomer ? earlier : ((await findOrderFile(change, { id: earlier.id })) ?? earlier);
}
