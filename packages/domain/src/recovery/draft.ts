import { parseEmail } from '@paggo/core/buyer/email';
import { after, MINUTE } from '@paggo/core/calendar';
import { PAYMENT_METHODS } from '@paggo/core/vocabulary';
import { z } from 'zod';
import { merchantNow } from '../platform/clock.ts';
import type { Deps } from '../platform/deps.ts';
import { id, line, optional, parseInput } from '../platform/input.ts';
import type { Limit } from '../platform/rate-limiter.ts';
import { notFound } from '../platform/refusal.ts';

export const IDLE_TIME = 30 * MINUTE;
const CHECKOUTS_BY_ADDRESS: Limit = { name: 'draft-address', times: 30, seconds: 3600 };

const typed = optional(line(300));

/** Text as it was typed, since half a phone number is no mistake yet. It has no place for card data. */
export const checkoutDraft = z.object({
  email: typed,
  name: typed,
  phone: typed,
  document: typed,
  postalCode: typed,
  street: typed,
  number: typed,
  complement: typed,
  district: typed,
  city: typed,
  state: typed,
  country: typed,
  couponCode: typed,
  method: optional(z.enum(PAYMENT_METHODS)),
});
export type CheckoutDraft = z.output<typeof checkoutDraft>;

const draftInput = checkoutDraft.extend({ checkoutSessionId: id });

/**
 * Replaces a session's draft and restarts its idle time. No workflow is woken: most buyers pay first,
 * and the sweeper finds the others when their time is up.
 */
export async function saveCheckoutDraft(deps: Deps, raw: unknown, ip: string): Promise<string> {
  const { checkoutSessionId, ...draft } = parseInput(draftInput, raw);
  const session = await deps.db.checkoutSession.findUnique({
    where: { id: checkoutSessionId },
    include: { merchant: true },
  });
  if (!session) throw notFound('checkoutSessionId', 'checkout session');
  const email = draft.email && parseEmail(draft.email);
  if (email && session.step === 'VISITED') await deps.limiter.take(CHECKOUTS_BY_ADDRESS, ip);

  const idleAt = after(merchantNow(deps, session.merchant), IDLE_TIME);
  await deps.db.$executeRaw`
    UPDATE checkout_sessions SET
      draft = ${JSON.stringify(draft)}::jsonb,
      email = ${email},
      step = CASE WHEN ${email}::text IS NULL THEN step ELSE greatest(step, 'IDENTIFIED') END,
      next_recovery_at = CASE
        WHEN ${email}::text IS NULL OR (abandoned_at IS NOT NULL AND next_recovery_at IS NULL) THEN NULL
        ELSE greatest(next_recovery_at, ${idleAt}::timestamptz)
      END
    WHERE id = ${checkoutSessionId} AND step <> 'PAID'`;
  return checkoutSessionId;
}
