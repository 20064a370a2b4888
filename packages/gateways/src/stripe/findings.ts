import { SECOND } from '@paggo/core/calendar';
import type {
  Approved,
  CardDetails,
  DisputeReport,
  Finding,
  PaymentRef,
  PendingAction,
  RefundOutcome,
  StoredCard,
} from '../port.ts';
import { unknown } from '../shared/fault.ts';
import { ABSENT, CLOSED, cardChecked, cardDetails, pending } from '../shared/outcomes.ts';
import { fromStripeAmount } from './amounts.ts';
import { declineOf } from './declines.ts';
import type { Card, Dispute, Intent, PaymentIntent, Refund, SetupIntent } from './wire.ts';

export type Expected = Pick<PaymentRef, 'method' | 'amount' | 'save'>;

/** What became of the money after it was taken. */
export interface Aftermath {
  refunds: Refund[];
  disputes: Dispute[];
}

function detailsOf(card: Card | null | undefined): CardDetails | null {
  return card ? cardDetails(card.brand, card.last4, card.exp_month, card.exp_year) : null;
}

function stored(token: string, { customer }: Intent): StoredCard {
  return { token, customerId: customer ?? null, context: {} };
}

const DISPUTE_ENDS: Record<string, DisputeReport['status']> = {
  won: 'WON',
  warning_closed: 'WON',
  prevented: 'WON',
  lost: 'LOST',
};

function disputeReport(dispute: Dispute, currency: string): DisputeReport {
  const dueBy = dispute.evidence_details?.due_by;
  return {
    gatewayId: dispute.id,
    amount: fromStripeAmount(dispute.amount, currency),
    status: DISPUTE_ENDS[dispute.status] ?? 'OPEN',
    reason: dispute.reason ?? null,
    respondBy: dueBy ? new Date(dueBy * SECOND) : null,
  };
}

function approvedPayment(
  intent: PaymentIntent,
  { save }: Expected,
  { refunds, disputes }: Aftermath,
): Approved {
  const currency = intent.currency.toUpperCase();
  const refunded = refunds.reduce(
    (sum, refund) => sum + (refund.status === 'succeeded' ? refund.amount : 0),
    0,
  );
  return {
    kind: 'approved',
    gatewayId: intent.id,
    amount: { amount: fromStripeAmount(intent.amount_received, currency), currency },
    refunded: fromStripeAmount(refunded, currency),
    disputes: disputes.map((dispute) => disputeReport(dispute, currency)),
    card: detailsOf(intent.latest_charge?.payment_method_details?.card),
    storedCard: save && intent.payment_method ? stored(intent.payment_method, intent) : null,
  };
}

function approvedSetup(intent: SetupIntent, { amount: { currency } }: Expected): Finding {
  const method = intent.payment_method;
  if (!method) return unknown('Stripe did not say which card it saved.');
  return cardChecked({ paymentId: intent.id, currency }, detailsOf(method.card), stored(method.id, intent));
}

function actionOf(
  { next_action: next, client_secret: clientSecret }: Intent,
  { method }: Expected,
): PendingAction | undefined {
  const code = next?.pix_display_qr_code?.data;
  const boleto = next?.boleto_display_details;
  if (method === 'PIX' && code) return { type: 'pix', code };
  if (method === 'BOLETO' && boleto?.number)
    return { type: 'boleto', line: boleto.number, pdfUrl: boleto.pdf ?? null };
  return method === 'CARD' && clientSecret ? { type: 'challenge', data: { clientSecret } } : undefined;
}

export function findingOf(
  intent: Intent,
  expected: Expected,
  aftermath: Aftermath = { refunds: [], disputes: [] },
): Finding {
  const isPayment = intent.object === 'payment_intent';
  switch (intent.status) {
    case 'succeeded':
      return isPayment ? approvedPayment(intent, expected, aftermath) : approvedSetup(intent, expected);
    case 'processing':
    case 'requires_capture':
      return pending(intent.id);
    case 'requires_action':
      return pending(intent.id, actionOf(intent, expected));
    case 'requires_confirmation':
      return ABSENT;
    case 'requires_payment_method': {
      if (expected.method !== 'CARD') return CLOSED;
      const error = isPayment ? intent.last_payment_error : intent.last_setup_error;
      return error ? declineOf(error, intent.id) : ABSENT;
    }
    case 'canceled':
      return CLOSED;
  }
}

export function refundOutcome({ id, status, failure_reason: reason }: Refund): RefundOutcome {
  if (status === 'failed' || status === 'canceled')
    return { kind: 'failed', message: `Stripe did not make the refund: ${reason ?? status}.` };
  return { kind: status === 'succeeded' ? 'succeeded' : 'pending', gatewayRefundId: id };
}
