import type { Account } from '../../accounts/account.ts';
import { AWAITS_PAYER, type ChargeTerms, type Method } from '../../accounts/charge.ts';
import { addDays, boletoLapse, brasiliaDate, DAY, endOfDay } from '../../brazil/calendar.ts';
import { askIssuer } from '../../cards/issuer.ts';
import type { Call } from '../../wire/call.ts';
import { spend, store, usableCard } from './cards.ts';
import { refusal } from './errors.ts';
import type { ChargeBody, CreditCardBody } from './params.ts';
import { type ChargeNotes, chargeNotes, type Order, orders, pagBankId } from './records.ts';
import { passedAuthentication } from './three-d-secure.ts';

const MINIMUMS: Record<Method, number> = { CARD: 100, PIX: 100, BOLETO: 20 };
const METHOD_PATH = 'charges[0].payment_method';

function termsOf(order: Order, method: Method, amount: number): ChargeTerms {
  if (amount < MINIMUMS[method])
    throw refusal('40002', `must be at least ${MINIMUMS[method]}`, 'charges[0].amount.value');
  const reference = order.fields.reference_id;
  return { id: pagBankId('CHAR'), parentId: order.id, method, amount, currency: 'BRL', reference };
}

function pixTerms(
  account: Account,
  order: Order,
  amount: number,
  expiresAt = account.now() + DAY,
): ChargeTerms {
  if (expiresAt <= account.now()) throw refusal('40002', 'must be a future date', 'expiration_date');
  return { ...termsOf(order, 'PIX', amount), expiresAt, timers: [{ at: expiresAt, change: 'expired' }] };
}

function boletoTerms(
  account: Account,
  order: Order,
  amount: number,
  dueDate: string,
  grace = 0,
): ChargeTerms {
  if (dueDate < brasiliaDate(account.now()))
    throw refusal('40002', 'must not be in the past', `${METHOD_PATH}.boleto.due_date`);
  return {
    ...termsOf(order, 'BOLETO', amount),
    dueDate,
    expiresAt: endOfDay(dueDate),
    timers: [{ at: boletoLapse(addDays(dueDate, grace)), change: 'expired' }],
  };
}

function attach(
  account: Account,
  order: Order,
  chargeId: string,
  body: ChargeBody,
  notes: ChargeNotes,
): Order {
  const { reference_id, description, recurring } = body;
  chargeNotes(account).put(chargeId, { ...notes, reference_id, description, recurring });
  return orders(account).put(order.id, { ...order, chargeIds: [...order.chargeIds, chargeId] });
}

function chargeCard(call: Call, unpaid: Order, body: ChargeBody, method: CreditCardBody): Order {
  const { account } = call;
  const { card: given, authentication_method, ...shown } = method;
  const terms = termsOf(unpaid, 'CARD', body.amount.value);
  const card = usableCard(account, given, `${METHOD_PATH}.card.`);
  const isRenewal = body.recurring?.type === 'SUBSEQUENT';
  if (!(given.holder ?? method.holder))
    throw refusal('40001', 'required_parameter', `${METHOD_PATH}.card.holder`);
  if (isRenewal && (!given.id || method.installments !== 1))
    throw refusal('40002', 'needs a stored card and one installment', 'charges[0].recurring.type');
  const passed =
    authentication_method && passedAuthentication(account, authentication_method.id, card, terms.amount);

  const faults = call.strike('charge', 'CARD');
  spend(account, given.encrypted);
  const order = attach(account, unpaid, terms.id, body, {
    method: shown,
    // As at PagBank, a declined card gets an id too.
    cardId: given.id ?? (given.store ? store(account, card) : undefined),
    threeDSecure: authentication_method && (passed ? 'AUTHENTICATED' : 'NOT_AUTHENTICATED'),
  });
  const earlier = given.id ? 'earlier' : undefined;
  const verdict = askIssuer(account, card, { faults, authenticated: passed ? 'now' : earlier });
  account.ledger.open({ ...terms, card }, verdict, faults);
  return order;
}

/** Makes one charge. A new order is stored only here, so a refused call leaves nothing. */
export function addCharge(call: Call, unpaid: Order, body: ChargeBody): Order {
  const { account } = call;
  const { payment_method: method, amount } = body;
  if (method.type === 'CREDIT_CARD') return chargeCard(call, unpaid, body, method);
  const terms =
    method.type === 'PIX'
      ? pixTerms(account, unpaid, amount.value, method.pix.expiration_date)
      : boletoTerms(
          account,
          unpaid,
          amount.value,
          method.boleto.due_date,
          method.boleto.days_until_expiration,
        );
  const faults = call.strike('charge', terms.method);
  const order = attach(account, unpaid, terms.id, body, {
    method: method.type === 'PIX' ? {} : method.boleto,
  });
  account.ledger.open(terms, AWAITS_PAYER, faults);
  return order;
}

export function addQrCode(call: Call, unpaid: Order, amount: number, expiresAt?: number): Order {
  const { account } = call;
  const terms = pixTerms(account, unpaid, amount, expiresAt);
  const faults = call.strike('charge', 'PIX');
  chargeNotes(account).put(terms.id, { method: {}, reference_id: terms.reference });
  const order = orders(account).put(unpaid.id, { ...unpaid, chargeIds: [terms.id], qrChargeId: terms.id });
  account.ledger.open(terms, AWAITS_PAYER, faults);
  return order;
}
