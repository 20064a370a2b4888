import type { Account } from '../../accounts/account.ts';
import {
  type Charge,
  type Dispute,
  isFullyRefunded,
  type Refund,
  refundedOf,
} from '../../accounts/charge.ts';
import { DAY } from '../../brazil/calendar.ts';
import type { Card } from '../../cards/card.ts';
import { digitsOf, sha256 } from '../../state/ids.ts';
import { cardError } from './declines.ts';
import type { Listing } from './params.ts';
import { type Customer, intents, type PaymentMethod, seconds } from './records.ts';

const CHARGE_STATUS = { paid: 'succeeded', pending: 'pending', declined: 'failed', cancelled: 'failed' };

/** The ledger lists a first attempt under its intent's id. Stripe's charge shares the rest of it. */
export function chargeIdOf(charge: Charge): string {
  return charge.id.replace(/^pi_/, 'ch_');
}

export function attemptIdOf(chargeId: string): string | undefined {
  return chargeId.startsWith('ch_') ? chargeId.replace('ch_', 'pi_') : undefined;
}

function cardView(account: Account, card: Card): object {
  return {
    brand: ['elo', 'hipercard'].includes(card.brand) ? 'unknown' : card.brand,
    last4: card.last4,
    exp_month: card.expMonth,
    exp_year: card.expYear,
    fingerprint: sha256(account.id + card.bin + card.last4).slice(0, 16),
    funding: 'credit',
    country: 'US',
  };
}

export function customerView({ id, created, email, name, phone, metadata }: Customer): object {
  return {
    id,
    object: 'customer',
    created,
    email: email ?? null,
    name: name ?? null,
    phone: phone ?? null,
    metadata,
    livemode: false,
  };
}

export function methodView(
  account: Account,
  { id, type, created, card, billing, customer }: PaymentMethod,
): object {
  return {
    id,
    object: 'payment_method',
    type,
    created,
    customer: customer ?? null,
    billing_details: { address: null, email: null, name: card?.holderName ?? null, phone: null, ...billing },
    [type]: card ? cardView(account, card) : {},
    metadata: {},
    livemode: false,
  };
}

export function chargeView(account: Account, charge: Charge, expand: string[] = []): object {
  const intent = intents(account).get(charge.parentId);
  const error = charge.decline && cardError(charge.decline, 'payment_intent');
  const paid = charge.status === 'paid';
  const type = charge.method.toLowerCase();
  const card = charge.card && {
    ...cardView(account, charge.card),
    network_transaction_id: digitsOf(charge.id, 15),
    three_d_secure: charge.authenticated
      ? { authentication_flow: 'challenge', result: 'authenticated' }
      : null,
  };
  const refunds = charge.refunds.map((refund) => refundView(charge, refund)).reverse();
  return {
    id: chargeIdOf(charge),
    object: 'charge',
    amount: charge.amount,
    amount_captured: paid ? charge.amount : 0,
    amount_refunded: refundedOf(charge),
    currency: charge.currency.toLowerCase(),
    created: seconds(charge.createdAt),
    status: CHARGE_STATUS[charge.status],
    paid,
    captured: paid,
    refunded: isFullyRefunded(charge),
    disputed: charge.dispute !== undefined,
    customer: intent?.customer ?? null,
    metadata: intent?.metadata ?? {},
    payment_intent: charge.parentId,
    payment_method: intent?.paymentMethod ?? null,
    payment_method_details: { type, [type]: card ?? {} },
    failure_code: error?.code ?? null,
    failure_message: error?.message ?? null,
    outcome: {
      type: error ? 'issuer_declined' : 'authorized',
      network_status: error ? 'declined_by_network' : 'approved_by_network',
      reason: error?.decline_code ?? null,
      advice_code: error?.advice_code ?? null,
      network_advice_code: error?.network_advice_code ?? null,
      network_decline_code: error?.network_decline_code ?? null,
    },
    refunds: expand.includes('refunds') ? { object: 'list', data: refunds, has_more: false } : undefined,
    livemode: false,
  };
}

function movementView(charge: Charge, { id, createdAt }: Refund | Dispute): Listed {
  const currency = charge.currency.toLowerCase();
  return {
    id,
    created: seconds(createdAt),
    currency,
    charge: chargeIdOf(charge),
    payment_intent: charge.parentId,
  };
}

export function refundView(charge: Charge, refund: Refund): Listed {
  const { ':reason': reason = null, ...metadata } = refund.notes;
  return {
    ...movementView(charge, refund),
    object: 'refund',
    amount: refund.amount,
    status: 'succeeded',
    reason,
    metadata,
  };
}

export function disputeView(charge: Charge, dispute: Dispute): Listed {
  return {
    ...movementView(charge, dispute),
    object: 'dispute',
    amount: charge.amount - refundedOf(charge),
    status: dispute.status === 'open' ? 'needs_response' : dispute.status,
    reason: 'fraudulent',
    evidence_details: { due_by: seconds(dispute.createdAt + 10 * DAY), has_evidence: false, past_due: false },
    is_charge_refundable: dispute.status === 'won',
    metadata: {},
    livemode: false,
  };
}

export type Listed = { id: string; created: number; [field: string]: unknown };

/** One page of a list, newest first. */
export function listView<T extends { id: string; created: number }>(
  oldestFirst: T[],
  { limit, starting_after, created }: Listing,
  view: (record: T) => object = (record) => record,
): object {
  const { gt = -1, gte = 0, lt = Number.POSITIVE_INFINITY, lte = Number.POSITIVE_INFINITY } = created;
  const records = oldestFirst
    .filter(({ created: at }) => at > gt && at >= gte && at < lt && at <= lte)
    .reverse();
  const rest = records.slice(records.findIndex(({ id }) => id === starting_after) + 1);
  return { object: 'list', data: rest.slice(0, limit).map(view), has_more: rest.length > limit };
}
