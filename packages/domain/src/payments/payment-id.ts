import type { Order } from '@paggo/db';
import { hashSecret, newId, newIdEndingIn } from '../platform/ids.ts';

const MARK_LENGTH = 16;

/** Gateways keep payment ids for years, so this must never change. */
export function cycleMark(subscriptionId: string, cycle: number): string {
  return hashSecret(`${subscriptionId}/${cycle}`).slice(0, MARK_LENGTH);
}

export function isPaymentId(reference: string): boolean {
  return /^pay_[0-9a-z]{23,27}$/.test(reference);
}

export function markOf(paymentId: string): string {
  return paymentId.slice(-MARK_LENGTH);
}

/**
 * A renewal's attempts all end in their cycle's mark. The id is the gateway's reference, so a database that was
 * restored from a backup can tell which cycles were paid since.
 */
export function newPaymentId({ kind, subscriptionId, cycle }: Order): string {
  return kind === 'RENEWAL' && subscriptionId && cycle
    ? newIdEndingIn('pay', cycleMark(subscriptionId, cycle))
    : newId('pay');
}
