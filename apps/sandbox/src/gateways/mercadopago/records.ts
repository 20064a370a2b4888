import type { Account } from '../../accounts/account.ts';
import type { Card } from '../../cards/card.ts';
import { DIGITS, randomText } from '../../state/ids.ts';
import type { Collection } from '../../state/journal.ts';
import type { OrderBody } from './params.ts';

export interface CardToken {
  id: string;
  card: Card;
  createdAt: number;
  /** A token that made a profile still serves for that profile's first order. */
  profileId?: string;
  spent?: boolean;
}

export interface Customer {
  id: string;
  email: string;
  date_created: string;
}

export interface Profile {
  id: string;
  customerId: string;
  card: Card;
}

/** An order has one payment, which is its charge in the ledger. */
export interface Order {
  id: string;
  chargeId: string;
  request: OrderBody;
}

export const tokens = (account: Account): Collection<CardToken> => account.collection('tokens');
export const customers = (account: Account): Collection<Customer> => account.collection('customers');
export const profiles = (account: Account): Collection<Profile> => account.collection('profiles');
export const orders = (account: Account): Collection<Order> => account.collection('orders');

export function mercadoPagoId(prefix: 'ORD' | 'PAY' | 'REF'): string {
  return `${prefix}01${randomText(24, `${DIGITS}ABCDEFGHJKMNPQRSTVWXYZ`)}`;
}

export function isoTime(time: number): string {
  return new Date(time).toISOString();
}
