import { z } from 'zod';
import type { Approved, CardDetails, Finding, PaymentRef, PendingAction, Unavailable } from '../port.ts';
import { unavailable } from '../shared/fault.ts';
import { CLOSED, cardDetails, pending } from '../shared/outcomes.ts';
import { cardToKeep, kept } from '../shared/series.ts';
import { declineOf } from './declines.ts';
import type { Card, Charge } from './wire.ts';

/** What a checkpoint stores: the request, to replay it, and the card to hand back. */
export const memo = z.object({ order: z.looseObject({}), keep: cardToKeep.nullish() });
export type Memo = z.infer<typeof memo>;

export type Expected = Pick<PaymentRef, 'method'> & Pick<Memo, 'keep'>;

export function detailsOf(card: Card): CardDetails {
  return cardDetails(card.brand, card.last_four_digits, card.exp_month, card.exp_year);
}

function transactionIs({ last_transaction: transaction }: Charge, ...statuses: string[]): boolean {
  return statuses.includes(transaction?.status ?? '');
}

export function isRefunding(charge: Charge): boolean {
  return transactionIs(charge, 'pending_refund', 'waiting_cancellation');
}

export function refundFailed(charge: Charge): boolean {
  return transactionIs(charge, 'error_on_refunding', 'error_on_voiding');
}

/** A refund takes a paid charge through `processing` to `canceled`, the same states as an unpaid one's. */
function wasPaid(charge: Charge): boolean {
  if (charge.status === 'failed' || charge.status === 'pending') return false;
  if (charge.status !== 'canceled' && charge.status !== 'processing') return true;
  // What the fraud check took back was never the merchant's.
  if (charge.last_transaction?.antifraud_response?.status === 'reproved') return false;
  return Boolean(charge.paid_amount || charge.paid_at) || transactionIs(charge, 'refunded', 'pending_refund');
}

/** A boleto that was paid with a fine, or with too much, still pays its order. */
function takenBy({ paid_amount: paid, amount }: Charge): number {
  return Math.min(paid || amount, amount);
}

/** `canceled_amount` also counts a refund that is still on its way, and a chargeback. */
export function refundedOf(charge: Charge): number {
  const cancelled = charge.canceled_amount ?? 0;
  if (isRefunding(charge)) return 0;
  if (charge.status === 'chargedback') return cancelled < takenBy(charge) ? cancelled : 0;
  return charge.status === 'canceled' ? cancelled || takenBy(charge) : cancelled;
}

function approved(charge: Charge, { keep }: Expected): Approved {
  const amount = takenBy(charge);
  const refunded = refundedOf(charge);
  const card = charge.last_transaction?.card;
  const dispute = { gatewayId: charge.id, amount: amount - refunded, reason: null, respondBy: null };
  return {
    kind: 'approved',
    gatewayId: charge.id,
    amount: { amount, currency: 'BRL' },
    refunded,
    disputes: charge.status === 'chargedback' ? [{ ...dispute, status: 'OPEN' }] : [],
    card: card ? detailsOf(card) : null,
    storedCard: kept(keep, charge.id),
  };
}

function actionOf(
  { last_transaction: transaction }: Charge,
  { method }: Expected,
): PendingAction | undefined {
  if (method === 'PIX' && transaction?.qr_code) return { type: 'pix', code: transaction.qr_code };
  if (method !== 'BOLETO' || !transaction?.line) return undefined;
  return { type: 'boleto', line: transaction.line, pdfUrl: transaction.pdf ?? transaction.url ?? null };
}

export function findingOf(charge: Charge, expected: Expected): Finding {
  if (wasPaid(charge)) return approved(charge, expected);
  if (charge.status === 'pending' || charge.status === 'processing')
    return pending(charge.id, actionOf(charge, expected));
  const transaction = expected.method === 'CARD' ? charge.last_transaction : null;
  return (transaction && declineOf(transaction, charge.id)) ?? CLOSED;
}

/** Why a charge was closed as soon as it was made. Pagar.me reports a bad request inside a 200. */
export function failureOf({ last_transaction: transaction }: Charge): Unavailable {
  const { code, errors } = transaction?.gateway_response ?? {};
  const reason = errors?.map(({ message }) => message).join(' ') || 'it gave no reason.';
  return unavailable(
    code?.startsWith('4') ? 'rejected_request' : 'outage',
    `Pagar.me did not make the charge: ${reason}`,
  );
}
