import type { Account } from '../../accounts/account.ts';
import { type Charge, isFullyRefunded, refundedOf } from '../../accounts/charge.ts';
import { boletoOf } from '../../brazil/boleto.ts';
import { documentUrl } from '../../brazil/documents.ts';
import { pixCode } from '../../brazil/pix.ts';
import type { Card } from '../../cards/card.ts';
import { digitsOf } from '../../state/ids.ts';
import { customers, type Order, utcTime } from './records.ts';

/** The ledger's code for a charge that the bank approved and the fraud check then refused. */
export const ANTIFRAUD = 'antifraud';

const METHOD_NAMES = { CARD: 'credit_card', PIX: 'pix', BOLETO: 'boleto' };
const WAITING = { CARD: 'authorized_pending_capture', PIX: 'waiting_payment', BOLETO: 'generated' };

export function cardView(card: Card, id?: string): object {
  return {
    ...(id && { id, status: 'active', type: 'credit' }),
    first_six_digits: card.bin,
    last_four_digits: card.last4,
    brand: card.brand.replace(/^./, (initial) => initial.toUpperCase()),
    holder_name: card.holderName,
    exp_month: card.expMonth,
    exp_year: card.expYear,
  };
}

/** The charge's status, and its last transaction's. */
function statusesOf(order: Order, charge: Charge): [string, string] {
  if (order.lack || charge.expired) return ['failed', 'failed'];
  if (charge.decline) return ['failed', 'not_authorized'];
  if (charge.status === 'cancelled') return ['canceled', 'voided'];
  if (charge.awaits) return [charge.card ? 'processing' : 'pending', WAITING[charge.method]];
  // This status is final, even when the dispute is won.
  if (charge.dispute) return ['chargedback', 'chargedback'];
  if (isFullyRefunded(charge)) return ['canceled', 'refunded'];
  if (charge.refunds.length > 0) return ['paid', 'partial_refunded'];
  return ['paid', charge.card ? 'captured' : 'paid'];
}

function methodFields(account: Account, order: Order, charge: Charge): object {
  const deadline = utcTime(charge.expiresAt ?? 0);
  if (charge.card) {
    const reproved = charge.decline?.code === ANTIFRAUD;
    const declineCode = reproved ? undefined : charge.decline?.code;
    return {
      card: cardView(charge.card, order.cardId),
      installments: order.installments,
      acquirer_return_code: declineCode ?? '0000',
      acquirer_message: declineCode ? 'Transação não autorizada' : 'Transação aprovada com sucesso',
      brand_id: digitsOf(charge.id, 15),
      antifraud_response: { status: reproved ? 'reproved' : 'approved' },
    };
  }
  if (charge.method === 'PIX')
    return {
      qr_code: pixCode(charge),
      qr_code_url: documentUrl(account, charge, 'pix.png'),
      expires_at: deadline,
    };
  const { line, ourNumber } = boletoOf(charge);
  const pdf = documentUrl(account, charge, 'boleto.pdf');
  return { line, pdf, url: pdf, barcode: pdf, nosso_numero: ourNumber, due_at: deadline };
}

export function chargeView(
  account: Account,
  order: Order,
  charge: Charge,
  [status, transactionStatus] = statusesOf(order, charge),
): object {
  const { id, amount, paidAt } = charge;
  const details = order.lack
    ? { gateway_response: { code: '412', errors: [{ message: order.lack }] } }
    : { gateway_response: { code: '200' }, ...methodFields(account, order, charge) };
  return {
    id,
    code: order.code,
    amount,
    paid_amount: paidAt && amount,
    canceled_amount: refundedOf(charge) || undefined,
    status,
    currency: 'BRL',
    payment_method: METHOD_NAMES[charge.method],
    paid_at: paidAt && utcTime(paidAt),
    created_at: utcTime(charge.createdAt),
    updated_at: utcTime(charge.updatedAt),
    order: { id: order.id, code: order.code },
    customer: customers(account).get(order.customerId),
    metadata: order.metadata,
    last_transaction: {
      id: id.replace('ch', 'tran'),
      transaction_type: METHOD_NAMES[charge.method],
      amount,
      status: transactionStatus,
      success: status !== 'failed',
      ...details,
    },
  };
}

export function orderView(account: Account, order: Order, charge: Charge): object {
  const [status] = statusesOf(order, charge);
  return {
    id: order.id,
    code: order.code,
    amount: charge.amount,
    currency: 'BRL',
    closed: true,
    items: order.items,
    customer: customers(account).get(order.customerId),
    status: status === 'chargedback' ? 'paid' : status,
    created_at: utcTime(charge.createdAt),
    metadata: order.metadata,
    charges: [chargeView(account, order, charge)],
  };
}
