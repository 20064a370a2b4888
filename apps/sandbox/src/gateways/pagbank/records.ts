import { randomUUID } from 'node:crypto';
import type { Account } from '../../accounts/account.ts';
import type { Card } from '../../cards/card.ts';
import type { Collection } from '../../state/journal.ts';
import type { ChargeBody, OrderFields } from './params.ts';

export interface Order {
  id: string;
  createdAt: number;
  fields: OrderFields;
  /** Ids in the ledger, oldest first. */
  chargeIds: string[];
  /** The ledger's entry for the order's QR code. It shows as a charge only once it is paid. */
  qrChargeId?: string;
}

/** What a charge's request said, less the card. */
export interface ChargeNotes extends Pick<ChargeBody, 'reference_id' | 'description' | 'recurring'> {
  method: object;
  cardId?: string;
  threeDSecure?: 'AUTHENTICATED' | 'NOT_AUTHENTICATED';
}

export const orders = (account: Account): Collection<Order> => account.collection('orders');
export const chargeNotes = (account: Account): Collection<ChargeNotes> => account.collection('charge-notes');
export const storedCards = (account: Account): Collection<Card> => account.collection('cards');
/** By the hash of the encrypted card. */
export const spentCards = (account: Account): Collection<true> => account.collection('spent-cards');
/** When each 3-D Secure session ends, on real time. */
export const sessions = (account: Account): Collection<number> => account.collection('sessions');

export function pagBankId(prefix: string): string {
  return `${prefix}_${randomUUID().toUpperCase()}`;
}
