import type { Account } from '../../accounts/account.ts';
import type { Card } from '../../cards/card.ts';
import { LOWER_CASE, randomText } from '../../state/ids.ts';
import type { Collection } from '../../state/journal.ts';

export type BillingType = 'CREDIT_CARD' | 'PIX' | 'BOLETO';

export interface Customer {
  id: string;
  cpfCnpj: string;
  email?: string;
  externalReference?: string;
}

export interface StoredCard {
  token: string;
  customer: string;
  card: Card;
}

/** What one `POST /payments` makes. The API shows a payment for each instalment; the ledger has one charge. */
export interface Sale {
  /** Also the id of its first payment. */
  id: string;
  paymentIds: string[];
  installmentId?: string;
  customer: string;
  billingType: BillingType;
  amount: number;
  dueDate: string;
  description?: string;
  externalReference?: string;
  createdAt: number;
  /** Unset until a card is accepted, or a Pix or boleto is issued. */
  chargeId?: string;
  cardToken?: string;
  deleted?: boolean;
}

export const customers = (account: Account): Collection<Customer> => account.collection('customers');
export const storedCards = (account: Account): Collection<StoredCard> => account.collection('cards');
export const sales = (account: Account): Collection<Sale> => account.collection('sales');

export function newPaymentId(): string {
  return `pay_${randomText(16, LOWER_CASE)}`;
}

/** The last instalment takes the odd cents. */
export function installmentAmounts({ amount, paymentIds }: Pick<Sale, 'amount' | 'paymentIds'>): number[] {
  const count = paymentIds.length;
  const each = Math.floor(amount / count);
  return paymentIds.map((_, place) => (place === count - 1 ? amount - each * place : each));
}
