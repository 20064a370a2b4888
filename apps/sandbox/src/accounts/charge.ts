import type { Card } from '../cards/card.ts';
import type { Struck } from './faults.ts';

export type Method = 'CARD' | 'PIX' | 'BOLETO';

export interface Decline {
  code: string;
  /** The card network's advice on retrying. */
  advice?: string;
}

export type Verdict =
  | { status: 'paid' }
  | { status: 'declined'; decline: Decline }
  | { status: 'pending'; awaits: 'payer' | 'challenge' | 'review' };

export const AWAITS_PAYER: Verdict = { status: 'pending', awaits: 'payer' };

export interface Refund {
  id: string;
  amount: number;
  createdAt: number;
  /** What the merchant sent along: metadata, a description. */
  notes: Record<string, string>;
}

export interface Dispute {
  id: string;
  status: 'open' | 'won' | 'lost';
  createdAt: number;
}

export type Change =
  | 'pending'
  | 'paid'
  | 'declined'
  | 'cancelled'
  | 'expired'
  | 'overdue'
  | 'refunded'
  | 'disputed'
  | 'dispute-closed';

/** Something that happens by itself once the account's clock gets there. */
export interface Timer {
  at: number;
  change: 'paid' | 'declined' | 'expired' | 'overdue' | 'disputed';
}

export interface ChargeTerms {
  id: string;
  /** The gateway's own object that holds this attempt: an intent, an order, a payment. */
  parentId: string;
  method: Method;
  amount: number;
  currency: string;
  reference?: string;
  card?: Card;
  /** Card checks share a charge's life, 3-D Secure included, but take no money and are not listed. */
  isCheck?: boolean;
  /** The deadline that the payer is shown. Timers decide when the gateway really gives up. */
  expiresAt?: number;
  dueDate?: string;
  timers?: Timer[];
}

/** One attempt to take money, in terms that all gateways share. Each simulator words it in its own way. */
export interface Charge extends ChargeTerms {
  status: 'paid' | 'pending' | 'declined' | 'cancelled';
  awaits?: 'payer' | 'challenge' | 'review';
  decline?: Decline;
  expired?: boolean;
  authenticated?: boolean;
  refunds: Refund[];
  dispute?: Dispute;
  createdAt: number;
  updatedAt: number;
  paidAt?: number;
  /** Faults that struck when it was opened and still govern its webhooks while it is pending. */
  faults?: Struck;
}

export function refundedOf(charge: Charge): number {
  return charge.refunds.reduce((sum, refund) => sum + refund.amount, 0);
}

export function isFullyRefunded(charge: Charge): boolean {
  return charge.refunds.length > 0 && refundedOf(charge) === charge.amount;
}

export function isChargedBack(charge: Charge): boolean {
  return charge.dispute !== undefined && charge.dispute.status !== 'won';
}

export function refundableOf(charge: Charge): number {
  return charge.status === 'paid' && !isChargedBack(charge) ? charge.amount - refundedOf(charge) : 0;
}
