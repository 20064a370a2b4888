import { delayAfter, OPEN_PAYMENT, OPEN_RENEWAL_CODE } from '@paggo/core/backoff';
import { after, SECOND } from '@paggo/core/calendar';
import type { Payment } from '@paggo/db';
import type { PendingAction } from '@paggo/gateways/port';

/** When to ask again about a pending payment, in case its webhook is lost. */
export function nextLookAt(
  { trigger, createdAt }: Pick<Payment, 'trigger' | 'createdAt'>,
  action: Pick<PendingAction, 'type'> | null,
  now: Date,
): Date {
  const age = now.getTime() - createdAt.getTime();
  const isRenewalCode = trigger !== 'BUYER' && (action?.type === 'pix' || action?.type === 'boleto');
  if (!isRenewalCode) return after(now, delayAfter(age, OPEN_PAYMENT));
  // Codes that were issued in one wave are asked about over hours: each one's milliseconds stand in for chance.
  const spread = (createdAt.getMilliseconds() / SECOND) * OPEN_RENEWAL_CODE.first;
  return after(now, delayAfter(age, { ...OPEN_RENEWAL_CODE, first: OPEN_RENEWAL_CODE.first + spread }));
}
