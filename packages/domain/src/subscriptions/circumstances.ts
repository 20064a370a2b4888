import { addMonths, after, HOUR, startOfDate } from '@paggo/core/calendar';
import type { Circumstances } from '@paggo/core/lifecycle';
import { hasEnded, isInFlight } from '@paggo/core/states';
import type { SavedCard, Subscription } from '@paggo/db';
import { capabilitiesOf } from '../gateways/connection.ts';
import type { Change } from '../platform/change.ts';

/** Noon on the first day of the card's last month. */
export function expiryWarningAt(
  card: Pick<SavedCard, 'id' | 'expYear' | 'expMonth' | 'createdAt'>,
  { expiryWarnedCardId, timezone }: Pick<Subscription, 'expiryWarnedCardId' | 'timezone'>,
): Date | null {
  const { id, expYear, expMonth, createdAt } = card;
  const isDate = expYear && expYear >= 2000 && expYear <= 9999 && expMonth && expMonth >= 1 && expMonth <= 12;
  if (!isDate || expiryWarnedCardId === id) return null;
  const lastMonth = startOfDate(`${expYear}-${String(expMonth).padStart(2, '0')}-01`, timezone);
  // A card that was approved after its date has been renewed by its bank.
  return addMonths(lastMonth, 1, timezone) <= createdAt ? null : after(lastMonth, 12 * HOUR);
}

/** What planning a subscription's next step needs to know of its card and its payments. */
export async function circumstancesOf(
  { tx, deps }: Change,
  subscription: Subscription,
): Promise<Circumstances> {
  const { id, savedCardId, method, paidCycles, status } = subscription;
  if (hasEnded(status)) return { chargeable: false, paymentInFlight: false };
  const card =
    method === 'CARD' && savedCardId
      ? await tx.savedCard.findUnique({
          where: { id: savedCardId, blockedAt: null, removedAt: null },
          include: {
            tokens: {
              where: { gatewayAccount: { enabled: true, removedAt: null } },
              select: { gatewayAccount: { select: { gateway: true, switches: true } } },
            },
          },
        })
      : null;
  const attempts = await tx.payment.findMany({
    where: { order: { subscriptionId: id, cycle: paidCycles + 1 } },
    select: { status: true, method: true },
  });
  return {
    chargeable:
      card?.tokens.some((token) => capabilitiesOf(deps, token.gatewayAccount).unattendedCharges) ?? false,
    paymentInFlight: attempts.some(isInFlight),
    warnOfExpiryAt: card && expiryWarningAt(card, subscription),
  };
}
