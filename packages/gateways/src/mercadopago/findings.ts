import { z } from 'zod';
import type { Approved, CardDetails, DisputeReport, Finding, PaymentRef, PendingAction } from '../port.ts';
import { CLOSED, cardDetails, pending } from '../shared/outcomes.ts';
import { cardToKeep, kept } from '../shared/series.ts';
import { sum } from '../shared/wire.ts';
import { declineOf } from './declines.ts';
import { type Card, type Chargeback, card, type Order, type Payment } from './wire.ts';

/** What a checkpoint stores: the request, to replay it, and what an order does not say about its card. */
export const memo = z.object({
  order: z.looseObject({}),
  deviceId: z.string().optional(),
  card: card.nullish(),
  keep: cardToKeep.nullish(),
});
export type Memo = z.infer<typeof memo>;

export type Expected = Pick<PaymentRef, 'method'> & Pick<Memo, 'card' | 'keep'>;

export function detailsOf(read: Card): CardDetails {
  return cardDetails(read.brand, read.last_four_digits, read.expiration_month, read.expiration_year);
}

export function refundedOf({ status, total_amount: total, transactions }: Order): number {
  const { refunds } = transactions;
  if (!refunds?.length) return status === 'refunded' ? total : 0;
  return sum(refunds.map((refund) => (refund.status === 'processed' ? refund.amount : 0)));
}

/** The order's own words do not say who won. Only the chargeback does. */
function disputeStatus(order: Order, chargeback: Chargeback | null): DisputeReport['status'] {
  if (chargeback?.coverage_applied) return 'WON';
  return chargeback?.coverage_applied === false && order.status_detail !== 'in_process' ? 'LOST' : 'OPEN';
}

function approved(order: Order, expected: Expected, chargeback: Chargeback | null): Approved {
  const [payment] = order.transactions.payments;
  const refunded = refundedOf(order);
  const dispute = {
    gatewayId: order.id,
    amount: Math.max(0, order.total_amount - refunded),
    status: disputeStatus(order, chargeback),
    reason: null,
    respondBy: chargeback?.date_documentation_deadline ?? null,
  };
  return {
    kind: 'approved',
    gatewayId: order.id,
    amount: { amount: order.total_amount, currency: 'BRL' },
    refunded,
    disputes: order.status === 'charged_back' || chargeback ? [dispute] : [],
    card: expected.card ? detailsOf(expected.card) : null,
    storedCard: kept(expected.keep, payment.id),
  };
}

function actionOf({ payment_method: how }: Payment, { method }: Expected): PendingAction | undefined {
  if (method === 'PIX' && how?.qr_code) return { type: 'pix', code: how.qr_code };
  if (method === 'BOLETO' && how?.digitable_line)
    return { type: 'boleto', line: how.digitable_line, pdfUrl: how.ticket_url ?? null };
  const url = how?.transaction_security?.url;
  return method === 'CARD' && url ? { type: 'challenge', data: { url } } : undefined;
}

export function findingOf(order: Order, expected: Expected, chargeback: Chargeback | null = null): Finding {
  const [payment] = order.transactions.payments;
  switch (order.status) {
    case 'processed':
    case 'refunded':
    case 'charged_back':
      return approved(order, expected, chargeback);
    case 'created':
    case 'processing':
      return pending(order.id);
    case 'action_required':
      return pending(order.id, actionOf(payment, expected));
    case 'failed':
      return expected.method === 'CARD' ? declineOf(payment.status_detail ?? 'failed', order.id) : CLOSED;
    case 'expired':
    case 'cancelled':
    case 'canceled':
      return CLOSED;
  }
}
