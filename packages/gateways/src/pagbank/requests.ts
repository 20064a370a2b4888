import { BRAZILIAN_STATES } from '@paggo/core/buyer/state';
import { after, HOUR } from '@paggo/core/calendar';
import { splitToken } from '../browser/token.ts';
import type { ChargeRequest } from '../port.ts';
import { districtOf } from '../shared/buyer.ts';
import { brazilianPhone, phoneParts } from '../shared/phone.ts';
import { type CardPayment, opensSeries } from '../shared/series.ts';
import { cut, plainName, statementDescriptor } from '../shared/text.ts';

const HOLDER_LENGTH = 30;
const DESCRIPTOR_LENGTH = 17;
const MOBILE_LENGTH = 11;
const STATE_NAMES = new Map<string, string>(Object.entries(BRAZILIAN_STATES));

function titleOf({ description }: ChargeRequest): string {
  return cut(description, 64) || 'Pedido';
}

function inBrasilia(instant: Date): string {
  return `${after(instant, -3 * HOUR)
    .toISOString()
    .slice(0, 19)}-03:00`;
}

/** An order with no charge in it. Only a Pix can be paid from this alone. */
export function orderOf(request: ChargeRequest, notificationUrl: string | null): object {
  const { paymentId, buyer, pay } = request;
  const { amount } = request.amount;
  const mobile = brazilianPhone(buyer.phone)?.length === MOBILE_LENGTH ? buyer.phone : null;
  return {
    reference_id: paymentId,
    customer: {
      name: plainName(buyer.name, 120),
      email: buyer.email,
      tax_id: buyer.document,
      phones: mobile ? [{ ...phoneParts(mobile), type: 'MOBILE' }] : undefined,
    },
    items: [{ reference_id: paymentId, name: titleOf(request), quantity: 1, unit_amount: amount }],
    notification_urls: notificationUrl ? [notificationUrl] : undefined,
    qr_codes:
      pay.method === 'PIX'
        ? [{ amount: { value: amount }, expiration_date: inBrasilia(pay.expiresAt) }]
        : undefined,
  };
}

function chargeOf(request: ChargeRequest, terms: object): object {
  const amount = { value: request.amount.amount, currency: request.amount.currency };
  return { charges: [{ reference_id: request.paymentId, description: titleOf(request), amount, ...terms }] };
}

export function cardCharge(request: ChargeRequest, pay: CardPayment): object {
  const { buyer } = request;
  const [encrypted, authentication] = pay.card.kind === 'new' ? splitToken(pay.card.token) : [];
  return chargeOf(request, {
    payment_method: {
      type: 'CREDIT_CARD',
      installments: pay.installments,
      capture: true,
      soft_descriptor: statementDescriptor(request, DESCRIPTOR_LENGTH),
      card: {
        ...(pay.card.kind === 'new' ? { encrypted, store: pay.save } : { id: pay.card.token }),
        holder: { name: plainName(buyer.name, HOLDER_LENGTH), tax_id: buyer.document },
      },
      authentication_method: authentication ? { type: 'THREEDS', id: authentication } : undefined,
    },
    recurring: pay.recurring ? { type: opensSeries(pay) ? 'INITIAL' : 'SUBSEQUENT' } : undefined,
  });
}

export function boletoCharge(request: ChargeRequest, dueDate: string): object {
  const { name, document, email, address: home } = request.buyer;
  const address = home && {
    street: cut(home.street, 160),
    number: cut(home.number, 20),
    locality: cut(districtOf(home), 60),
    city: cut(home.city, 90),
    region: STATE_NAMES.get(home.state ?? ''),
    region_code: home.state,
    country: 'BRA',
    postal_code: home.postalCode,
  };
  const boleto = {
    due_date: dueDate,
    template: 'COBRANCA',
    days_until_expiration: '1',
    instruction_lines: { line_1: 'Pagar até a data de vencimento', line_2: titleOf(request) },
    holder: { name: plainName(name, HOLDER_LENGTH), tax_id: document, email, address },
  };
  return chargeOf(request, { payment_method: { type: 'BOLETO', boleto } });
}
