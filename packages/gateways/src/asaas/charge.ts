import { SECOND } from '@paggo/core/calendar';
import type { Attempt, ChargeRequest, Outcome, SaveCardRequest } from '../port.ts';
import { beforehand, orRefusal, Refusal } from '../shared/fault.ts';
import type { Call } from '../shared/http.ts';
import { asOutcome, cardChecked } from '../shared/outcomes.ts';
import { identified } from '../shared/wire.ts';
import { declineOfRefusal, isMissingCustomer, UNREADABLE_CARD } from './declines.ts';
import { approved, detailsOf, isUnpaid } from './findings.ts';
import { unpaidFinding } from './follow-up.ts';
import { cardFields, cardIn, customerOf, paymentOf } from './requests.ts';
import * as wire from './wire.ts';

/** Asaas answers only once the card's bank has. */
const CARD_TIMEOUT = 60 * SECOND;

/** A customer that was deleted in Asaas's panel is made anew. */
async function forBuyer<T>(
  call: Call,
  attempt: Attempt,
  send: (customer: string) => Promise<T>,
): Promise<T | Refusal> {
  const known = attempt.buyer.gatewayCustomerId;
  if (known) {
    const reply = await orRefusal(send(known));
    if (!(reply instanceof Refusal && isMissingCustomer(reply))) return reply;
  }
  const customer = await beforehand(call(identified, 'POST', '/customers', { body: customerOf(attempt) }));
  return orRefusal(send(customer.id));
}

/** Asaas has no idempotency keys, so this request is never sent twice. */
export async function charge(call: Call, request: ChargeRequest): Promise<Outcome> {
  const { pay } = request;
  const source = pay.method === 'CARD' ? pay.card : null;
  const card = source?.kind === 'new' ? cardIn(source) : undefined;
  if (source?.kind === 'new' && !card) return UNREADABLE_CARD;
  const expiry = { expMonth: card?.expMonth, expYear: card?.expYear };

  const send = async (customer: string): Promise<wire.Payment> => {
    await request.checkpoint({ gatewayCustomerId: customer, resume: JSON.stringify(expiry) });
    const body = paymentOf(request, customer, card);
    return call(wire.payment, 'POST', '/payments', { body, timeout: CARD_TIMEOUT });
  };
  const owner = source?.kind === 'stored' ? source.customerId : null;
  const payment = await (owner ? orRefusal(send(owner)) : forBuyer(call, request, send));
  if (payment instanceof Refusal) {
    if (source) return declineOfRefusal(payment);
    throw payment;
  }
  if (isUnpaid(payment)) return asOutcome(await unpaidFinding(call, payment, pay.method));

  const paid = approved([payment], { ...expiry, save: pay.method === 'CARD' && pay.save }, null);
  // The reply shows only the first instalment of the whole that the card approved.
  return payment.installment ? { ...paid, amount: request.amount } : paid;
}

export async function saveCard(call: Call, request: SaveCardRequest): Promise<Outcome> {
  const card = cardIn(request.card);
  if (!card) return UNREADABLE_CARD;
  const reply = await forBuyer(call, request, async (customer) => {
    const body = { customer, ...cardFields(request, card) };
    const path = '/creditCard/tokenizeCreditCard';
    return { customer, ...(await call(wire.tokenised, 'POST', path, { body, timeout: CARD_TIMEOUT })) };
  });
  if (reply instanceof Refusal) return declineOfRefusal(reply);
  await request.checkpoint({ gatewayCustomerId: reply.customer });
  const stored = { token: reply.creditCardToken, customerId: reply.customer, context: {} };
  return cardChecked(request, detailsOf(reply, card), stored);
}
