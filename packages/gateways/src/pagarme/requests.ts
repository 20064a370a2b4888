import { SECOND } from '@paggo/core/calendar';
import type { Address } from '@paggo/core/vocabulary';
import type { Attempt, ChargeRequest } from '../port.ts';
import { districtOf, documentType, plainIp } from '../shared/buyer.ts';
import { phoneParts } from '../shared/phone.ts';
import { type CardPayment, firstChargeOf, opensSeries } from '../shared/series.ts';
import { cut, statementDescriptor } from '../shared/text.ts';

const DESCRIPTOR_LENGTH = 13;
const SHORTEST_PIX_SECONDS = 60;

export function addressOf(address: Address | null | undefined): object | undefined {
  if (!address) return undefined;
  return {
    line_1: cut(`${address.number}, ${address.street}, ${districtOf(address)}`, 256),
    line_2: address.complement ? cut(address.complement, 128) : undefined,
    zip_code: address.postalCode,
    city: cut(address.city, 64),
    state: address.state ?? undefined,
    country: address.country,
  };
}

export function customerOf({ buyer }: Attempt): object {
  const kind = documentType(buyer.document ?? '');
  const phone = buyer.phone ? phoneParts(buyer.phone) : null;
  return {
    code: buyer.id,
    name: cut(buyer.name, 64),
    email: buyer.email,
    document: buyer.document,
    document_type: kind,
    type: kind === 'CPF' ? 'individual' : 'company',
    phones: phone
      ? { mobile_phone: { country_code: phone.country, area_code: phone.area, number: phone.number } }
      : undefined,
    address: addressOf(buyer.address),
  };
}

function recurrence(pay: CardPayment): object {
  // A recurrence cannot be paid in instalments, so such a charge goes as a plain sale.
  if (!pay.recurring || pay.installments > 1) return {};
  if (opensSeries(pay)) return { recurrence_cycle: 'first' };
  return { recurrence_cycle: 'subsequent', payment_origin: { charge_id: firstChargeOf(pay) } };
}

function paymentOf(request: ChargeRequest, cardId: string | undefined): object {
  const { pay, now } = request;
  if (pay.method === 'PIX') {
    const seconds = Math.ceil((pay.expiresAt.getTime() - now.getTime()) / SECOND);
    return { payment_method: 'pix', pix: { expires_in: Math.max(SHORTEST_PIX_SECONDS, seconds) } };
  }
  if (pay.method === 'BOLETO') {
    // This hour falls on the same date in UTC and in Brasília.
    const boleto = { due_at: `${pay.dueDate}T23:59:59Z`, instructions: 'Pagar até a data de vencimento' };
    return { payment_method: 'boleto', boleto };
  }
  return {
    payment_method: 'credit_card',
    credit_card: {
      card_id: cardId,
      installments: pay.installments,
      statement_descriptor: statementDescriptor(request, DESCRIPTOR_LENGTH),
      ...recurrence(pay),
    },
  };
}

export function orderOf(
  request: ChargeRequest,
  customerId: string | null,
  cardId?: string,
): Record<string, unknown> {
  const { paymentId: code, description, buyer } = request;
  return {
    code,
    customer_id: customerId,
    items: [
      { code, description: cut(description, 255) || 'Pedido', amount: request.amount.amount, quantity: 1 },
    ],
    closed: true,
    ip: plainIp(buyer.ip),
    payments: [paymentOf(request, cardId)],
  };
}
