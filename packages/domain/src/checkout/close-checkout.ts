import type { Order } from '@paggo/db';
import { aboutOrder } from '../events/event-types.ts';
import type { Change } from '../platform/change.ts';

/** Marks a paid order's checkout session, and says whether a recovery e-mail had gone out for it. */
export async function closeCheckout({ tx, now, emit }: Change, order: Order): Promise<boolean> {
  const { checkoutSessionId } = order;
  if (!checkoutSessionId) return false;
  const [session] = await tx.$queryRaw<{ recovered: boolean }[]>`
    UPDATE checkout_sessions
    SET step = 'PAID', draft = NULL, next_recovery_at = NULL,
      recovered_at = CASE WHEN recovery_emails > 0 THEN ${now}::timestamptz END
    WHERE id = ${checkoutSessionId}
    RETURNING recovered_at IS NOT NULL AS recovered`;
  if (session?.recovered)
    emit({ type: 'checkout.recovered', data: { checkoutSessionId }, ...aboutOrder(order) });
  return session?.recovered ?? false;
}
