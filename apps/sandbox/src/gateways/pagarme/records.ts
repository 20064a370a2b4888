import type { Account } from '../../accounts/account.ts';
import type { Card } from '../../cards/card.ts';
import { randomText } from '../../state/ids.ts';
import type { Collection } from '../../state/journal.ts';
import type { CustomerBody, OrderBody } from './params.ts';

export interface CardToken {
  card: Card;
  /** The same for each token of one card. */
  fingerprint: string;
  /** On real time, since a buyer's browser made it. */
  expiresAt: number;
}

export interface Customer extends CustomerBody {
  id: string;
}

export interface StoredCard {
  id: string;
  customerId: string;
  card: Card;
  hasBillingAddress: boolean;
}

/** An order has one charge. */
export interface Order extends Pick<OrderBody, 'code' | 'items' | 'metadata'> {
  id: string;
  chargeId: string;
  customerId: string;
  cardId?: string;
  installments?: number;
  /** What the order lacked. It then fails without reaching a bank. */
  lack?: string;
}

export const tokens = (account: Account): Collection<CardToken> => account.collection('tokens');
export const customers = (account: Account): Collection<Customer> => account.collection('customers');
export const storedCards = (account: Account): Collection<StoredCard> => account.collection('cards');
export const orders = (account: Account): Collection<Order> => account.collection('orders');

export function pagarmeId(prefix: string): string {
  return `${prefix}_${randomText(16)}`;
}

export function utcTime(time: number): string {
  return `${new Date(time).toISOString().slice(0, 19)}Z`;
}
