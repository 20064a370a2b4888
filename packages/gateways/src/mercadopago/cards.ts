import { splitToken } from '../browser/token.ts';
import type { Attempt, Declined, NewCard, Outcome, SaveCardRequest, StoredCard } from '../port.ts';
import { ifPossible, orRefusal, Refusal } from '../shared/fault.ts';
import type { Call } from '../shared/http.ts';
import { cardChecked, declined, SOFT } from '../shared/outcomes.ts';
import { identified, objectId } from '../shared/wire.ts';
import { declineOfRefusal, UNUSABLE_TOKEN } from './declines.ts';
import { detailsOf } from './findings.ts';
import * as wire from './wire.ts';

export interface TypedCard {
  brand: string;
  token: string;
  /** A second token for the same card: one works once, and a first charge also makes a payment profile. */
  spareToken: string | undefined;
  deviceId: string | undefined;
}

/** Null when the browser's text could not be a token. Its parts go into a path and a header. */
export function typedCard({ token: joined, brand }: NewCard): TypedCard | null {
  const [token, deviceId, spareToken] = splitToken(joined);
  if (!brand || !objectId.safeParse(token).success) return null;
  return {
    brand: brand === 'mastercard' ? 'master' : brand,
    token,
    spareToken,
    deviceId: deviceId?.match(/^[\x21-\x7e]{1,500}$/)?.[0],
  };
}

/** An order says nothing about its card but the brand. */
export async function describeCard(call: Call, { brand, token }: TypedCard): Promise<wire.Card> {
  return { ...(await ifPossible(call(wire.card, 'GET', `/v1/card_tokens/${token}`))), brand };
}

/** An e-mail address has one customer, so it is looked for first. */
async function customerFor(call: Call, { buyer }: Attempt): Promise<string> {
  const { email } = buyer;
  const [found] = (await call(wire.customers, 'GET', '/v1/customers/search', { query: { email } })).results;
  if (found) return found.id;
  const made = await orRefusal(call(identified, 'POST', '/v1/customers', { body: { email } }));
  if (!(made instanceof Refusal)) return made.id;
  // The search lags behind a customer that was just made.
  if (buyer.gatewayCustomerId) return buyer.gatewayCustomerId;
  throw made;
}

const REFUSED = /^(cancell?ed|rejected|disabled|failed)$/i;

type Profile = StoredCard & { kind: 'stored'; customerId: string };

/** Checks the card without a charge, and keeps it. */
export async function createProfile(
  call: Call,
  attempt: Attempt,
  { brand, token, spareToken }: TypedCard,
): Promise<Profile | Declined> {
  const customerId = await customerFor(call, attempt);
  const profile = await orRefusal(
    call(wire.profile, 'POST', `/v1/customers/${customerId}/payment-profiles`, {
      key: `${attempt.paymentId}-profile`,
      body: { payment_methods: [{ id: brand, type: 'credit_card', token: spareToken ?? token }] },
    }),
  );
  if (profile instanceof Refusal) return declineOfRefusal(profile);
  const refusal = [profile.payment_methods?.[0]?.status, profile.status].find((status) =>
    REFUSED.test(status ?? ''),
  );
  return refusal
    ? declined(SOFT, refusal.toLowerCase())
    : { kind: 'stored', token: profile.id, customerId, context: { brand } };
}

export async function saveCard(call: Call, request: SaveCardRequest): Promise<Outcome> {
  const typed = typedCard(request.card);
  if (!typed) return UNUSABLE_TOKEN;
  const card = await describeCard(call, typed);
  const profile = await createProfile(call, request, typed);
  if (profile.kind === 'declined') return profile;
  const { token, customerId, context } = profile;
  await request.checkpoint({ gatewayCustomerId: customerId });
  return cardChecked(request, detailsOf(card), { token, customerId, context });
}
