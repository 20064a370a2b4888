import type { GatewayAccount, Merchant } from '@paggo/db';
import { mailboxOf } from '../customers/mailbox.ts';
import type { Deps } from '../platform/deps.ts';
import { networkOf } from '../platform/network.ts';
import type { Limit } from '../platform/rate-limiter.ts';
import { Refusal } from '../platform/refusal.ts';
import type { Attempt } from './attempt.ts';
import type { PaymentChoice } from './buyer-payment.ts';
import { collect } from './collect.ts';

const HOUR = 3600;
/** These count tries that were not approved, so a crowd of real buyers behind one address goes on paying. */
const CARDS = {
  address: { name: 'cards-by-address', times: 20, seconds: HOUR },
  buyer: { name: 'cards-by-buyer', times: 10, seconds: HOUR },
  form: { name: 'cards-by-form', times: 6, seconds: HOUR },
  card: { name: 'cards-by-card', times: 4, seconds: HOUR },
} satisfies Record<string, Limit>;
/** Each Pix or boleto sends an e-mail, and may cost the merchant a fee. */
const CODES = {
  address: { name: 'codes-by-address', times: 100, seconds: HOUR },
  buyer: { name: 'codes-by-buyer', times: 10, seconds: HOUR },
} satisfies Record<string, Limit>;
const TELL_OF_A_BUYER = ['ALREADY_SUBSCRIBED', 'COUPON_ALREADY_USED'];

/** A buyer's request that may reach a gateway. */
export interface Try extends Pick<PaymentChoice, 'method' | 'cardTokens' | 'savedCardId'> {
  ip: string;
  email: string;
  /** The checkout session, order or subscription that it was made on. */
  formId: string;
  accounts: GatewayAccount[];
}

/** Most gateways give a card a new token each time, which hides it from us. Their own velocity rules see through that. */
function cardKeys(deps: Deps, { savedCardId, cardTokens, accounts }: Try): string[] {
  if (savedCardId) return [savedCardId];
  const keys = (cardTokens ?? []).flatMap(({ gatewayAccountId, token }) => {
    const account = accounts.find(({ id }) => id === gatewayAccountId);
    return account ? [deps.gateways[account.gateway].maskedCard?.(token) ?? token] : [];
  });
  return [...new Set(keys)];
}

function countersOf(deps: Deps, merchant: Merchant, request: Try): [Limit, string][] {
  const limits = request.method === 'CARD' ? CARDS : CODES;
  const counters: [Limit, string][] = [
    [limits.address, networkOf(request.ip)],
    [limits.buyer, mailboxOf(request.email)],
  ];
  if (request.method === 'CARD') {
    counters.push([CARDS.form, request.formId]);
    for (const card of cardKeys(deps, request)) counters.push([CARDS.card, card]);
  }
  return counters.map(([limit, key]) => [limit, `${merchant.id}:${key}`]);
}

/** Opens a buyer's attempt and runs it, unless it looks like card testing: then nothing is stored or sent. */
export async function collectWithinLimits<Opened extends { attempt: Attempt | null }>(
  deps: Deps,
  merchant: Merchant,
  request: Try,
  open: () => Promise<Opened>,
): Promise<Opened> {
  const taken: [Limit, string][] = [];
  let kept = 0;
  try {
    for (const counter of countersOf(deps, merchant, request)) {
      taken.push(counter);
      await deps.limiter.take(...counter);
    }
    const opened = await open();
    const outcomes = opened.attempt ? await collect(deps, merchant, opened.attempt) : [];
    if (!outcomes.includes('approved') && outcomes.some((kind) => kind !== 'unavailable'))
      kept = taken.length;
    return opened;
  } catch (error) {
    // Only the first counter, the asker's address: the buyer who was asked about must not be locked out.
    if (error instanceof Refusal && TELL_OF_A_BUYER.includes(error.code)) kept = 1;
    throw error;
  } finally {
    await Promise.all(taken.slice(kept).map((counter) => deps.limiter.giveBack(...counter)));
  }
}
