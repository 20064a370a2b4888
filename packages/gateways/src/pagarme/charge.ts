import type { Attempt, ChargeRequest, Declined, NewCard, Outcome, SaveCardRequest } from '../port.ts';
import { GatewayFault, orRefusal, Refusal } from '../shared/fault.ts';
import type { Call } from '../shared/http.ts';
import { asOutcome, BAD_DATA, cardChecked, declined } from '../shared/outcomes.ts';
import { toKeep } from '../shared/series.ts';
import { identified } from '../shared/wire.ts';
import { declineOfRefusal } from './declines.ts';
import { detailsOf, failureOf, findingOf, type Memo } from './findings.ts';
import { addressOf, customerOf, orderOf } from './requests.ts';
import * as wire from './wire.ts';

/** Pagar.me overwrites the customer of a known e-mail, so one is not sent again with less than its cards need. */
async function customerFor(call: Call, attempt: Attempt): Promise<string> {
  const { gatewayCustomerId: known, address } = attempt.buyer;
  if (known && !address) return known;
  return (await call(identified, 'POST', '/customers', { body: customerOf(attempt) })).id;
}

/** Not every account may put a token in an order, so a card is always stored first. */
async function storeCard(
  call: Call,
  attempt: Attempt,
  { token }: NewCard,
  verify: boolean,
): Promise<{ kind: 'stored'; card: wire.Card; customerId: string } | Declined> {
  const customerId = await customerFor(call, attempt);
  const body = { token, billing_address: addressOf(attempt.buyer.address), options: { verify_card: verify } };
  const card = await orRefusal(call(wire.card, 'POST', `/customers/${customerId}/cards`, { body }));
  if (!(card instanceof Refusal)) return { kind: 'stored', card, customerId };
  // A 412 here is a failed card check, for which Pagar.me gives no reason.
  return card.status === 412 ? declined(BAD_DATA, '412') : declineOfRefusal(card);
}

async function prepare(
  call: Call,
  request: ChargeRequest,
): Promise<(Memo & { customerId: string | null }) | Declined> {
  const { pay } = request;
  if (pay.method !== 'CARD') {
    const customerId = await customerFor(call, request);
    return { customerId, order: orderOf(request, customerId) };
  }
  const stored = pay.card.kind === 'new' ? await storeCard(call, request, pay.card, false) : pay.card;
  if (stored.kind === 'declined') return stored;
  const { customerId } = stored;
  const cardId = 'card' in stored ? stored.card.id : stored.token;
  return {
    customerId,
    order: orderOf(request, customerId, cardId),
    keep: toKeep(pay, { token: cardId, customerId, context: {} }),
  };
}

export async function createOrder(call: Call, paymentId: string, { order }: Memo): Promise<wire.Charge> {
  return (await call(wire.order, 'POST', '/orders', { key: paymentId, body: order })).charges[0];
}

export async function charge(call: Call, request: ChargeRequest): Promise<Outcome> {
  const { method } = request.pay;
  const prepared = await prepare(call, request);
  if ('kind' in prepared) return prepared;
  const { customerId, ...memo } = prepared;
  await request.checkpoint({ gatewayCustomerId: customerId ?? undefined, resume: JSON.stringify(memo) });
  const made = await orRefusal(createOrder(call, request.paymentId, memo));
  if (made instanceof Refusal) {
    if (method === 'CARD') return declineOfRefusal(made);
    throw made;
  }
  const finding = findingOf(made, { ...memo, method });
  if (finding.kind === 'closed') throw new GatewayFault(failureOf(made));
  return asOutcome(finding);
}

export async function saveCard(call: Call, request: SaveCardRequest): Promise<Outcome> {
  const stored = await storeCard(call, request, request.card, true);
  if (stored.kind === 'declined') return stored;
  const { card, customerId } = stored;
  await request.checkpoint({ gatewayCustomerId: customerId });
  return cardChecked(request, detailsOf(card), { token: card.id, customerId, context: {} });
}
