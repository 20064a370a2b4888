import type { Account } from '../../accounts/account.ts';
import type { Charge } from '../../accounts/charge.ts';
import type { Card } from '../../cards/card.ts';
import { randomText } from '../../state/ids.ts';
import type { Collection } from '../../state/journal.ts';

export type MethodType = 'card' | 'pix' | 'boleto';

export interface Customer {
  id: string;
  created: number;
  email?: string;
  name?: string;
  phone?: string;
  metadata: Record<string, string>;
}

export interface PaymentMethod {
  id: string;
  type: MethodType;
  created: number;
  card?: Card;
  billing?: object;
  customer?: string;
  /** A method that belongs to no customer serves once. */
  used?: boolean;
  /** The buyer was present, and agreed to later charges. */
  setUp?: boolean;
}

/** A PaymentIntent or, with no amount, a SetupIntent. */
export interface Intent {
  id: string;
  object: 'payment_intent' | 'setup_intent';
  clientSecret: string;
  created: number;
  amount: number;
  currency: string;
  types: string[];
  metadata: Record<string, string>;
  customer?: string;
  description?: string;
  paymentMethod?: string;
  futureUsage?: string;
  options?: MethodOptions;
  returnUrl?: string;
  usesSdk?: boolean;
  /** Ids in the ledger, oldest first. */
  attempts: string[];
  canceledAt?: number;
  cancellationReason?: string;
}

export interface MethodOptions {
  card?: { request_three_d_secure?: string; stored_credential_usage?: string };
  pix?: { expires_after_seconds?: number; expires_at?: number };
  boleto?: { expires_after_days?: number };
}

export const customers = (account: Account): Collection<Customer> => account.collection('customers');
export const paymentMethods = (account: Account): Collection<PaymentMethod> => account.collection('methods');
export const intents = (account: Account): Collection<Intent> => account.collection('intents');

export function latestAttempt(account: Account, intent: Intent): Charge | undefined {
  return account.ledger.get(intent.attempts.at(-1));
}

export function stripeId(prefix: string): string {
  return `${prefix}_${randomText(24)}`;
}

export function seconds(time: number): number {
  return Math.floor(time / 1000);
}
