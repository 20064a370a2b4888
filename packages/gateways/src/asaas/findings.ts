import { BRASILIA } from '@paggo/core/brazil/deadlines';
import { endOfDate } from '@paggo/core/calendar';
import { z } from 'zod';
import type { Approved, CardDetails, DisputeReport } from '../port.ts';
import { cardDetails } from '../shared/outcomes.ts';
import { sum } from '../shared/wire.ts';
import { type Card, type Chargeback, DISPUTED, type Payment, REFUNDING, UNPAID } from './wire.ts';

/** One sale. Paid in instalments, it is one Asaas payment for each. */
export type Sale = [Payment, ...Payment[]];

/** What a checkpoint stores. */
export const cardExpiry = z.object({ expMonth: z.int().optional(), expYear: z.int().optional() });
export type Expiry = z.infer<typeof cardExpiry>;

function isOneOf(statuses: readonly string[], { status }: Payment): boolean {
  return statuses.includes(status);
}

export function isUnpaid(payment: Payment): boolean {
  return isOneOf(UNPAID, payment);
}

/** A lost chargeback leaves the payment `REFUNDED`, with no refund on it. */
export function mayBeDisputed(payment: Payment): boolean {
  return isOneOf(DISPUTED, payment) || (payment.status === 'REFUNDED' && !payment.refunds?.length);
}

/** `value` grows by any fine or interest that the account adds for itself. */
function takenBy({ value, originalValue }: Payment): number {
  return Math.min(value, originalValue ?? value);
}

export function refundedOf(sale: Sale, chargeback: Chargeback | null): number {
  const ofOne = (payment: Payment): number => {
    if (payment.status === 'REFUNDED' && !chargeback) return takenBy(payment);
    return sum((payment.refunds ?? []).map(({ status, value }) => (status === 'DONE' ? value : 0)));
  };
  return sum(sale.map(ofOne));
}

export function isRefunding(payment: Payment): boolean {
  const isOpen = ({ status }: { status: string }): boolean => status !== 'DONE' && status !== 'CANCELLED';
  return isOneOf(REFUNDING, payment) || (payment.refunds ?? []).some(isOpen);
}

function disputeStatus(payment: Payment, chargeback: Chargeback | null): DisputeReport['status'] {
  if (payment.status === 'AWAITING_CHARGEBACK_REVERSAL' || chargeback?.status === 'REVERSED') return 'WON';
  return chargeback?.status === 'DISPUTE_LOST' || chargeback?.status === 'DONE' ? 'LOST' : 'OPEN';
}

/** Asaas does not give a card's expiry back. */
export function detailsOf(card: Card, { expMonth, expYear }: Expiry): CardDetails {
  return cardDetails(card.creditCardBrand, card.creditCardNumber, expMonth, expYear);
}

export function approved(
  sale: Sale,
  expected: Expiry & { save: boolean },
  chargeback: Chargeback | null,
): Approved {
  const [first] = sale;
  const amount = sum(sale.map(takenBy));
  const refunded = refundedOf(sale, chargeback);
  const deadline = chargeback?.deadlineToSendDisputeDocuments;
  const dispute = {
    gatewayId: first.id,
    amount: Math.max(0, amount - refunded),
    status: disputeStatus(first, chargeback),
    reason: chargeback?.reason ?? null,
    respondBy: deadline ? endOfDate(deadline, BRASILIA) : null,
  };
  // An account that may not tokenise is paid all the same, and gets no token.
  const token = expected.save ? first.creditCard?.creditCardToken : null;
  return {
    kind: 'approved',
    gatewayId: first.id,
    amount: { amount, currency: 'BRL' },
    refunded,
    disputes: chargeback || isOneOf(DISPUTED, first) ? [dispute] : [],
    card: first.creditCard ? detailsOf(first.creditCard, expected) : null,
    storedCard: token ? { token, customerId: first.customer, context: {} } : null,
  };
}
