import { after, DAY } from '@paggo/core/calendar';
import type { CheckoutSession } from '@paggo/db';
import { merchantNow } from '../platform/clock.ts';
import type { Deps } from '../platform/deps.ts';
import { id } from '../platform/input.ts';
import { type CheckoutDraft, checkoutDraft } from './draft.ts';
import { isStillRecipients } from './recipients.ts';

const LINK_LIFETIME = 30 * DAY;

export interface ResumedCheckout {
  session: CheckoutSession;
  draft: CheckoutDraft;
}

/** The session behind a reminder's link. A paid one is given too, so that the link never leads to a second purchase. */
export async function findResumedCheckout(deps: Deps, token: string): Promise<ResumedCheckout | null> {
  if (!id.safeParse(token).success) return null;
  const session = await deps.db.checkoutSession.findUnique({
    where: { resumeKey: token },
    include: { merchant: true, recipient: true },
  });
  if (!session?.abandonedAt || !isStillRecipients(session)) return null;
  if (after(session.abandonedAt, LINK_LIFETIME) < merchantNow(deps, session.merchant)) return null;
  return { session, draft: checkoutDraft.parse(session.draft ?? {}) };
}
