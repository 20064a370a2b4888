import type { Account } from '../../accounts/account.ts';
import { AWAITS_PAYER, type ChargeTerms, type Verdict } from '../../accounts/charge.ts';
import { boletoLapse, brasiliaDate, DAY, SECOND } from '../../brazil/calendar.ts';
import { askIssuer } from '../../cards/issuer.ts';
import type { Call } from '../../wire/call.ts';
import { ok, type Reply } from '../../wire/reply.ts';
import { saveCustomer } from './customers.ts';
import { found, refusal } from './errors.ts';
import { type CreditCardBody, FAILS_ANTIFRAUD, orderBody, type PaymentBody } from './params.ts';
import { type Customer, customers, orders, pagarmeId, type StoredCard, storedCards } from './records.ts';
import { ANTIFRAUD, orderView } from './views.ts';

const MINIMUM = 100;

function methodTerms(now: number, payment: PaymentBody): Pick<ChargeTerms, 'method'> & Partial<ChargeTerms> {
  if (payment.payment_method === 'credit_card') return { method: 'CARD' };
  if (payment.payment_method === 'pix') {
    const expiresAt = payment.pix.expires_at ?? now + (payment.pix.expires_in ?? 0) * SECOND;
    if (expiresAt <= now) throw refusal(422, 'The expires_at field must be in the future.');
    return { method: 'PIX', expiresAt, timers: [{ at: expiresAt, change: 'expired' }] };
  }
  const expiresAt = payment.boleto.due_at ?? now + 3 * DAY;
  const dueDate = brasiliaDate(expiresAt);
  if (dueDate < brasiliaDate(now)) throw refusal(422, 'The due_at field must not be in the past.');
  return { method: 'BOLETO', expiresAt, dueDate, timers: [{ at: boletoLapse(dueDate), change: 'expired' }] };
}

function cardFor(account: Account, customer: Customer, request: CreditCardBody): StoredCard {
  const stored = storedCards(account).get(request.card_id);
  if (stored?.customerId !== customer.id) throw refusal(404, 'Card not found.');
  if (request.recurrence_cycle && request.installments > 1)
    throw refusal(422, 'A recurring charge must have 1 installment.');
  const origin = request.payment_origin;
  const needsOrigin =
    request.recurrence_cycle === 'subsequent' && ['visa', 'elo'].includes(stored.card.brand);
  if (needsOrigin && !origin?.brand_id && account.ledger.get(origin?.charge_id)?.status !== 'paid')
    throw refusal(422, 'The payment_origin field must name the first charge of this recurrence.');
  return stored;
}

/** A PSP account accepts an order with an incomplete customer, and fails its charge. */
function lackOf(
  customer: Customer,
  { method, amount }: ChargeTerms,
  stored?: StoredCard,
): string | undefined {
  if (!customer.phones?.mobile_phone && !customer.phones?.home_phone)
    return 'At least one customer phone is required.';
  if (!customer.document || !customer.type) return 'The customer document and type are required.';
  if (!customer.email) return 'The customer email is required.';
  if (method !== 'PIX' && !customer.address) return 'The customer address is required.';
  if (stored && !stored.hasBillingAddress) return 'The billing address is required.';
  return amount < MINIMUM ? `The amount must be at least ${MINIMUM}.` : undefined;
}

export function createOrder(call: Call): Reply {
  const { account } = call;
  const {
    code = pagarmeId('or').slice(3, 13).toUpperCase(),
    items,
    metadata,
    ...body
  } = call.body(orderBody);
  const [payment] = body.payments;
  const customer = body.customer
    ? saveCustomer(account, body.customer)
    : found(customers(account).get(body.customer_id ?? ''), 'Customer');
  const request = payment.payment_method === 'credit_card' ? payment.credit_card : undefined;
  const stored = request && cardFor(account, customer, request);
  const terms: ChargeTerms = {
    id: pagarmeId('ch'),
    parentId: pagarmeId('or'),
    amount: items.reduce((sum, item) => sum + item.amount * item.quantity, 0),
    currency: 'BRL',
    reference: code,
    card: stored?.card,
    ...methodTerms(account.now(), payment),
  };

  const faults = call.strike('charge', terms.method);
  const lack = lackOf(customer, terms, stored);
  let verdict: Verdict = AWAITS_PAYER;
  if (lack) verdict = { status: 'declined', decline: { code: '412' } };
  else if (stored && customer.document === FAILS_ANTIFRAUD)
    verdict = { status: 'declined', decline: { code: ANTIFRAUD } };
  else if (stored) {
    const authenticated = request?.recurrence_cycle === 'subsequent' ? 'earlier' : undefined;
    verdict = askIssuer(account, stored.card, { faults, authenticated });
  }
  const order = orders(account).put(terms.parentId, {
    id: terms.parentId,
    chargeId: terms.id,
    customerId: customer.id,
    cardId: stored?.id,
    installments: request?.installments,
    code,
    items,
    metadata,
    lack,
  });
  return ok(orderView(account, order, account.ledger.open(terms, verdict, faults)));
}
