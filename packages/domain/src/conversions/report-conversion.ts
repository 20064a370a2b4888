import { delayAfter, UNKNOWN_OUTCOME } from '@paggo/core/backoff';
import { after, HOUR } from '@paggo/core/calendar';
import { merchantNow } from '../platform/clock.ts';
import type { Deps } from '../platform/deps.ts';
import { lookAgain, type NextLook } from '../platform/work.ts';
import { purchaseEvent, TRACKED_ORDER } from './purchase-event.ts';

/** Meta merges copies of an event within this time, so a try whose answer was lost cannot count twice. */
const KEEP_TRYING = 48 * HOUR;

export async function reportConversion(deps: Deps, orderId: string): Promise<NextLook> {
  const { db, vault } = deps;
  const conversion = await db.adConversion.findUnique({
    where: { orderId, dueAt: { not: null } },
    include: { order: { include: TRACKED_ORDER } },
  });
  if (!conversion?.dueAt) return null;
  const { order, createdAt } = conversion;
  const { merchant } = order;
  const { metaPixelId: pixelId, metaAccessToken } = merchant;
  const now = merchantNow(deps, merchant);
  const waited = now.getTime() - createdAt.getTime();
  const event = purchaseEvent(deps.site, order);
  if (!event || !pixelId || !metaAccessToken || waited >= KEEP_TRYING) {
    await db.adConversion.updateMany({ where: { orderId }, data: { dueAt: null } });
    return null;
  }

  try {
    await deps.conversions.send({ pixelId, accessToken: vault.open(metaAccessToken), event });
  } catch (error) {
    const failure = error instanceof Error ? error.message : String(error);
    const dueAt = after(now, delayAfter(waited, UNKNOWN_OUTCOME));
    deps.log.warn({ orderId, failure }, 'a purchase could not be reported to Meta');
    await db.adConversion.updateMany({ where: { orderId }, data: { dueAt, failure } });
    return lookAgain(deps, merchant, dueAt, 'Try reporting again');
  }
  await db.adConversion.updateMany({ where: { orderId }, data: { dueAt: null, failure: null, sentAt: now } });
  return null;
}
