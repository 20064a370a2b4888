import type { ChargeRequest, Declined, Finding, Outcome, PaymentRef } from '../port.ts';
import { orRefusal, Refusal } from '../shared/fault.ts';
import type { Call } from '../shared/http.ts';
import { asOutcome } from '../shared/outcomes.ts';
import { type CardPayment, toKeep } from '../shared/series.ts';
import { createProfile, describeCard, typedCard } from './cards.ts';
import { declineOfRefusal, isProfileRefusal, UNUSABLE_PROFILE, UNUSABLE_TOKEN } from './declines.ts';
import { findingOf, type Memo } from './findings.ts';
import { boletoOrder, cardOrder, pixOrder } from './requests.ts';
import * as wire from './wire.ts';

async function prepareCard(
  call: Call,
  request: ChargeRequest,
  pay: CardPayment,
  maySave: boolean,
): Promise<Memo | Declined> {
  if (pay.card.kind === 'stored')
    return { order: cardOrder(request, pay, { profile: pay.card }), keep: toKeep(pay, pay.card) };
  const typed = typedCard(pay.card);
  if (!typed) return UNUSABLE_TOKEN;
  const known = { deviceId: typed.deviceId, card: await describeCard(call, typed) };
  if (!pay.save || !maySave) return { ...known, order: cardOrder(request, pay, { typed }) };

  const profile = await createProfile(call, request, typed);
  if (profile.kind === 'declined') return profile;
  // With no spare, the profile has spent the only token, and the order goes by the profile alone.
  const unspent = { brand: typed.brand, token: typed.spareToken && typed.token };
  return {
    ...known,
    order: cardOrder(request, pay, { typed: unspent, profile }),
    keep: toKeep(pay, profile),
  };
}

async function prepare(call: Call, request: ChargeRequest, maySave: boolean): Promise<Memo | Declined> {
  const { pay } = request;
  if (pay.method === 'CARD') return prepareCard(call, request, pay, maySave);
  return {
    order: pay.method === 'PIX' ? pixOrder(request, pay.expiresAt) : boletoOrder(request, pay.dueDate),
  };
}

function createOrder(call: Call, paymentId: string, { order, deviceId }: Memo): Promise<wire.Order> {
  const headers = deviceId ? { 'x-meli-session-id': deviceId } : undefined;
  return call(wire.order, 'POST', '/v1/orders', { key: paymentId, body: order, headers });
}

/** Sends a lost order again under its key. Of its refusals, only a 402 speaks for the first request too. */
export async function replay(call: Call, { paymentId, method }: PaymentRef, memo: Memo): Promise<Finding> {
  const order = await orRefusal(createOrder(call, paymentId, memo));
  if (!(order instanceof Refusal)) return findingOf(order, { ...memo, method });
  if (order.status === 402 && method === 'CARD') return declineOfRefusal(order);
  throw order;
}

/** `maySave` is false for an account without Automatic Payments, whose cards are charged and not kept. */
export async function charge(call: Call, request: ChargeRequest, maySave: boolean): Promise<Outcome> {
  const { pay } = request;
  const { method } = pay;
  const memo = await prepare(call, request, maySave);
  if ('kind' in memo) return memo;
  await request.checkpoint({
    gatewayCustomerId: memo.keep?.customerId ?? undefined,
    resume: JSON.stringify(memo),
  });
  const order = await orRefusal(createOrder(call, request.paymentId, memo));
  if (!(order instanceof Refusal)) return asOutcome(findingOf(order, { ...memo, method }));
  if (pay.method !== 'CARD') throw order;
  return pay.card.kind === 'stored' && isProfileRefusal(order) ? UNUSABLE_PROFILE : declineOfRefusal(order);
}
