import type { Account } from '../../accounts/account.ts';
import { type Charge, type Dispute, isFullyRefunded } from '../../accounts/charge.ts';
import { boletoOf } from '../../brazil/boleto.ts';
import { DAY } from '../../brazil/calendar.ts';
import { documentUrl } from '../../brazil/documents.ts';
import { decimal, pixCode } from '../../brazil/pix.ts';
import { qrPng } from '../../brazil/qr-image.ts';
import { challengeUrl } from '../../browser/challenge-url.ts';
import { digitsOf } from '../../state/ids.ts';
import { methodIdOf } from './cards.ts';
import { isoTime, type Order } from './records.ts';

const DISPUTE_DETAILS = { open: 'in_process', lost: 'settled', won: 'reimbursed' };
const WAITING_DETAILS = { CARD: 'pending_challenge', PIX: 'waiting_transfer', BOLETO: 'waiting_payment' };

export function standingOf(charge: Charge): { status: string; status_detail: string } {
  const standing = (status: string, status_detail = status) => ({ status, status_detail });
  if (charge.dispute) return standing('charged_back', DISPUTE_DETAILS[charge.dispute.status]);
  if (charge.decline) return standing('failed', charge.decline.code);
  if (charge.expired)
    return charge.method === 'CARD' ? standing('failed', '3ds_challenge_expired') : standing('expired');
  if (charge.status === 'cancelled') return standing('canceled');
  if (charge.awaits === 'review') return standing('processing', 'in_process');
  if (charge.awaits) return standing('action_required', WAITING_DETAILS[charge.method]);
  if (isFullyRefunded(charge)) return standing('refunded');
  return standing('processed', charge.refunds.length > 0 ? 'partially_refunded' : 'accredited');
}

function methodDetails(account: Account, charge: Charge): object {
  if (charge.method === 'PIX') {
    const qr_code = pixCode(charge);
    const qr_code_base64 = charge.awaits && qrPng(qr_code).toString('base64');
    return { qr_code, qr_code_base64, ticket_url: documentUrl(account, charge, 'pix.png') };
  }
  if (charge.method === 'BOLETO') {
    const { line, barcode } = boletoOf(charge);
    const ticket_url = documentUrl(account, charge, 'boleto.pdf');
    return { digitable_line: line, barcode_content: barcode, ticket_url };
  }
  return {
    ...(charge.card && { id: methodIdOf(charge.card.brand), type: 'credit_card' }),
    ...(charge.awaits === 'challenge' && { transaction_security: { url: challengeUrl(account, charge) } }),
  };
}

export function refundViews(charge: Charge): object[] {
  return charge.refunds.map(({ id, amount }) => ({
    id,
    transaction_id: charge.id,
    amount: decimal(amount),
    status: 'processed',
  }));
}

export function orderView(account: Account, { id, request }: Order, charge: Charge): object {
  const { transactions, ...fields } = request;
  const [entry] = transactions.payments;
  const standing = standingOf(charge);
  const paid = decimal(charge.status === 'paid' ? charge.amount : 0);
  const { dispute } = charge;
  const payment = {
    ...entry,
    ...standing,
    id: charge.id,
    reference_id: digitsOf(charge.id, 11),
    paid_amount: paid,
    date_of_expiration: charge.expiresAt && isoTime(charge.expiresAt),
    payment_method: { ...entry.payment_method, ...methodDetails(account, charge) },
  };
  return {
    ...fields,
    ...standing,
    ...(standing.status === 'failed' && { status_detail: 'failed' }),
    id,
    total_paid_amount: paid,
    country_code: 'BRA',
    created_date: isoTime(charge.createdAt),
    last_updated_date: isoTime(charge.updatedAt),
    transactions: {
      payments: [payment],
      refunds: charge.refunds.length > 0 ? refundViews(charge) : undefined,
      chargebacks: dispute && [
        { id: dispute.id, case_id: dispute.id, transaction_id: charge.id, status: standing.status_detail },
      ],
    },
  };
}

export function chargebackView(charge: Charge, dispute: Dispute): object {
  return {
    id: dispute.id,
    payments: [Number(digitsOf(charge.id, 11))],
    currency: 'BRL',
    amount: charge.amount / 100,
    coverage_applied: dispute.status === 'open' ? null : dispute.status === 'won',
    documentation_required: dispute.status === 'open',
    date_documentation_deadline: isoTime(dispute.createdAt + 10 * DAY),
    date_created: isoTime(dispute.createdAt),
  };
}
