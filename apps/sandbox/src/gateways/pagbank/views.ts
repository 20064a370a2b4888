import type { Account } from '../../accounts/account.ts';
import { type Charge, isFullyRefunded, refundedOf } from '../../accounts/charge.ts';
import { boletoOf } from '../../brazil/boleto.ts';
import { brasiliaTime } from '../../brazil/calendar.ts';
import { documentUrl } from '../../brazil/documents.ts';
import { pixCode } from '../../brazil/pix.ts';
import type { Card } from '../../cards/card.ts';
import { digitsOf } from '../../state/ids.ts';
import { type ChargeNotes, chargeNotes, type Order } from './records.ts';

const MESSAGES: Record<string, string> = {
  '20000': 'SUCESSO',
  '10002': 'NAO AUTORIZADO PELO EMISSOR DO CARTAO',
  '20003': 'NAO AUTORIZADA',
  '20007': 'VERIFIQUE OS DADOS DO CARTAO',
  '20017': 'TRANSACAO NAO PERMITIDA - NAO TENTE NOVAMENTE',
  '20159': 'AUTENTICACAO NECESSARIA',
};

function link(rel: string, href: string, media: string): object {
  return { rel, href, media, type: 'GET' };
}

function statusOf(charge: Charge): string {
  if (charge.status === 'pending') return charge.awaits === 'review' ? 'IN_ANALYSIS' : 'WAITING';
  if (charge.status === 'declined') return 'DECLINED';
  return charge.status === 'paid' && !isFullyRefunded(charge) ? 'PAID' : 'CANCELED';
}

export function cardView(card: Card, id: string | undefined): object {
  return {
    id,
    brand: card.brand,
    first_digits: card.bin,
    last_digits: card.last4,
    exp_month: String(card.expMonth).padStart(2, '0'),
    exp_year: String(card.expYear),
    holder: { name: card.holderName },
  };
}

function qrCodeView(account: Account, charge: Charge): object {
  return {
    id: charge.id.replace('CHAR', 'QRCO'),
    expiration_date: brasiliaTime(charge.expiresAt ?? 0),
    amount: { value: charge.amount },
    text: pixCode(charge),
    links: [
      link('QRCODE.PNG', documentUrl(account, charge, 'pix.png'), 'image/png'),
      link('QRCODE.BASE64', documentUrl(account, charge, 'pix.base64'), 'text/plain'),
    ],
  };
}

function methodFields(account: Account, charge: Charge, notes: ChargeNotes | undefined): object {
  if (charge.card)
    return { payment_method: { ...notes?.method, card: cardView(charge.card, notes?.cardId) } };
  if (charge.method === 'PIX')
    return { payment_method: { type: 'PIX' }, qr_code: charge.awaits && qrCodeView(account, charge) };
  const { line, formattedLine } = boletoOf(charge);
  const boleto = {
    ...notes?.method,
    id: charge.id.slice(5),
    barcode: line,
    formatted_barcode: formattedLine,
  };
  return {
    payment_method: { type: 'BOLETO', boleto },
    links: [link('SELF', documentUrl(account, charge, 'boleto.pdf'), 'application/pdf')],
  };
}

export function chargeView(account: Account, charge: Charge): object {
  const notes = chargeNotes(account).get(charge.id);
  const { id, amount, paidAt, decline } = charge;
  const code = decline?.code ?? '20000';
  return {
    id,
    reference_id: notes?.reference_id,
    description: notes?.description,
    status: statusOf(charge),
    created_at: brasiliaTime(charge.createdAt),
    paid_at: paidAt && brasiliaTime(paidAt),
    amount: {
      value: amount,
      currency: 'BRL',
      summary: { total: amount, paid: paidAt ? amount : 0, refunded: refundedOf(charge) },
    },
    payment_response: {
      code,
      message: MESSAGES[code],
      reference: digitsOf(id, 12),
      raw_data: charge.card && { nsu: digitsOf(id, 12), merchant_advice_code: decline?.advice },
    },
    recurring: notes?.recurring,
    threeds: notes?.threeDSecure && { status: notes.threeDSecure },
    links: [link('SELF', `${account.origin}/pagbank/charges/${id}`, 'application/json')],
    ...methodFields(account, charge, notes),
  };
}

export function isShown(order: Order, charge: Charge): boolean {
  return charge.id !== order.qrChargeId || charge.status === 'paid';
}

export function orderView(account: Account, order: Order): object {
  const charges = order.chargeIds.flatMap((id) => account.ledger.get(id) ?? []);
  const qrCode = account.ledger.get(order.qrChargeId);
  return {
    id: order.id,
    ...order.fields,
    created_at: brasiliaTime(order.createdAt),
    qr_codes: qrCode && [qrCodeView(account, qrCode)],
    charges: charges.filter((charge) => isShown(order, charge)).map((charge) => chargeView(account, charge)),
    links: [link('SELF', `${account.origin}/pagbank/orders/${order.id}`, 'application/json')],
  };
}
