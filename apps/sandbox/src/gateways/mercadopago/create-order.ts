import type { Account } from '../../accounts/account.ts';
import { AWAITS_PAYER, type ChargeTerms, type Method, type Verdict } from '../../accounts/charge.ts';
import { boletoLapse, brasiliaDate, DAY, endOfDay, MINUTE } from '../../brazil/calendar.ts';
import type { Card } from '../../cards/card.ts';
import { askIssuer } from '../../cards/issuer.ts';
import type { Call } from '../../wire/call.ts';
import { created, type Reply } from '../../wire/reply.ts';
import { LIMITS, liveToken } from './cards.ts';
import { refusal } from './errors.ts';
import {
  boletoPayer,
  centsOf,
  millisecondsOf,
  type OrderBody,
  orderBody,
  type PaymentEntry,
} from './params.ts';
import {
  type CardToken,
  customers,
  mercadoPagoId,
  orders,
  type Profile,
  profiles,
  tokens,
} from './records.ts';
import { orderView } from './views.ts';

const CHALLENGE_TIME = 40 * MINUTE;
const METHODS = { credit_card: 'CARD', bank_transfer: 'PIX', ticket: 'BOLETO' } as const;
const BAD_TOKEN: Verdict = { status: 'declined', decline: { code: 'invalid_card_token' } };

function deadlineOf(now: number, method: Method, duration?: string): Partial<ChargeTerms> {
  if (method === 'CARD') return { timers: [{ at: now + CHALLENGE_TIME, change: 'expired' }] };
  const life = millisecondsOf(duration ?? (method === 'PIX' ? 'P1D' : 'P3D'));
  if (life < 30 * MINUTE || life > 30 * DAY)
    throw refusal(400, 'property_value', 'expiration_time must lie between 30 minutes and 30 days.');
  if (method === 'PIX') return { expiresAt: now + life, timers: [{ at: now + life, change: 'expired' }] };
  const dueDate = brasiliaDate(now + life);
  return { dueDate, expiresAt: endOfDay(dueDate), timers: [{ at: boletoLapse(dueDate), change: 'expired' }] };
}

function profileOf(account: Account, { payer }: OrderBody, entry: PaymentEntry): Profile | undefined {
  if (!entry.automatic_payments) return undefined;
  const profile = profiles(account).get(entry.automatic_payments.payment_profile_id);
  if (!profile || profile.customerId !== payer.customer_id)
    throw refusal(400, 'property_value', "The payment profile is not one of this customer's.");
  const credential = entry.stored_credential;
  if (!credential) throw refusal(400, 'required_properties', 'A payment profile needs stored_credential.');
  const previous = account.ledger.get(credential.previous_transaction_reference);
  if (!credential.first_payment && previous?.status !== 'paid')
    throw refusal(400, 'property_value', 'previous_transaction_reference must name a processed payment.');
  return profile;
}

/** Gives no card for a token that is unknown or spent: the order is then made, and fails. */
function cardFor(account: Account, body: OrderBody, entry: PaymentEntry): { card?: Card; token?: CardToken } {
  const profile = profileOf(account, body, entry);
  const method = entry.payment_method;
  if (method?.type !== 'credit_card' || !method.token) {
    if (!profile) throw refusal(400, 'required_properties', 'A card needs a token or a payment profile.');
    return { card: profile.card };
  }
  const token = liveToken(account, method.token, method.id);
  return token && (!token.profileId || token.profileId === profile?.id) ? { card: token.card, token } : {};
}

function termsOf(call: Call, body: OrderBody, entry: PaymentEntry): ChargeTerms {
  const method = METHODS[entry.payment_method?.type ?? 'credit_card'];
  const amount = centsOf(entry.amount);
  const { customer_id } = body.payer;
  if (amount !== centsOf(body.total_amount))
    throw refusal(400, 'invalid_total_amount', 'total_amount must be the sum of the transactions.');
  if (amount < LIMITS[method].least || amount > LIMITS[method].most)
    throw refusal(400, 'property_value', 'The amount is outside the limits of this payment method.');
  if (customer_id && !customers(call.account).get(customer_id))
    throw refusal(400, 'property_value', 'The customer does not exist.');
  if (method === 'BOLETO') call.parse(boletoPayer, body);
  return {
    id: mercadoPagoId('PAY'),
    parentId: mercadoPagoId('ORD'),
    method,
    amount,
    currency: 'BRL',
    reference: body.external_reference,
    ...deadlineOf(call.account.now(), method, entry.expiration_time),
  };
}

export function createOrder(call: Call): Reply {
  const { account } = call;
  const body = call.body(orderBody);
  const [entry] = body.transactions.payments;
  const terms = termsOf(call, body, entry);
  const { card, token } = terms.method === 'CARD' ? cardFor(account, body, entry) : {};

  const faults = call.strike('charge', terms.method);
  const unattended = entry.stored_credential?.payment_initiator === 'merchant';
  const canChallenge =
    !unattended && body.config?.online.transaction_security?.validation === 'on_fraud_risk';
  let verdict = terms.method === 'CARD' ? BAD_TOKEN : AWAITS_PAYER;
  if (card)
    verdict = askIssuer(account, card, {
      faults,
      canChallenge,
      authenticated: unattended ? 'earlier' : undefined,
    });
  if (token) tokens(account).put(token.id, { ...token, spent: true });
  const order = orders(account).put(terms.parentId, {
    id: terms.parentId,
    chargeId: terms.id,
    request: body,
  });
  const underReview = verdict.status === 'pending' && verdict.awaits === 'review';
  const charge = account.ledger.open({ ...terms, card, ...(underReview && { timers: [] }) }, verdict, faults);

  const data = orderView(account, order, charge);
  if (!charge.decline) return created(data);
  const details = [`${charge.id}: ${charge.decline.code}`];
  return {
    status: 402,
    body: { errors: [{ code: 'failed', message: 'The following transactions failed', details }], data },
  };
}
