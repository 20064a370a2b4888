import { z } from 'zod';
import type { Account } from '../../accounts/account.ts';
import { DAY } from '../../brazil/calendar.ts';
import { type Behaviour, type Brand, brandOf, type CardEntry, cardOf, passesLuhn } from '../../cards/card.ts';
import { sharedBehaviour } from '../../cards/shared-cards.ts';
import { HEX, randomText } from '../../state/ids.ts';
import type { Call } from '../../wire/call.ts';
import { ok, type Reply } from '../../wire/reply.ts';
import type { Authentication, Route, Simulator, Token } from '../../wire/simulator.ts';
import { olderRefusal, refusal } from './errors.ts';
import { type CardToken, isoTime, tokens } from './records.ts';

const TOKEN_LIFE = 7 * DAY;
const CARD_METHODS = ['visa', 'master', 'amex', 'elo', 'hipercard'];
const PUBLIC_KEY: Authentication = { credential: 'publicKey', read: ({ query }) => query.public_key };

export const LIMITS = {
  CARD: { least: 50, most: 6_000_000 },
  PIX: { least: 1, most: 999_999_900 },
  BOLETO: { least: 400, most: 10_000_000 },
};

export const declines: Simulator['declines'] = {
  soft: 'insufficient_amount',
  hard: 'card_disabled',
  expired: 'bad_filled_card_data',
  authenticationRequired: 'required_call_for_authorize',
  authenticationFailed: 'pending_challenge',
};

const TEST_HOLDERS = new Map<string, Behaviour>([
  ['CONT', { review: 'open' }],
  ['OTHE', { decline: 'rejected_by_issuer' }],
  ['CALL', { decline: 'required_call_for_authorize' }],
  ['FUND', { decline: 'insufficient_amount' }],
  ['SECU', { decline: 'bad_filled_card_data' }],
  ['EXPI', { decline: 'bad_filled_card_data' }],
  ['FORM', { decline: 'bad_filled_card_data' }],
  ['INST', { decline: 'invalid_installments' }],
  ['DUPL', { decline: 'processing_error' }],
  ['LOCK', { decline: 'card_disabled' }],
]);

export function methodIdOf(brand: Brand): string {
  return brand === 'mastercard' ? 'master' : brand;
}

function tokenView({ id, card, createdAt, spent }: CardToken): object {
  return {
    id,
    first_six_digits: card.bin,
    last_four_digits: card.last4,
    expiration_month: card.expMonth,
    expiration_year: card.expYear,
    cardholder: { name: card.holderName },
    status: spent ? 'used' : 'active',
    date_created: isoTime(createdAt),
    date_due: isoTime(createdAt + TOKEN_LIFE),
    luhn_validation: true,
    live_mode: true,
  };
}

export function tokenize(account: Account, entry: CardEntry): Token | undefined {
  if (!passesLuhn(entry.number)) return undefined;
  const card = cardOf(entry, TEST_HOLDERS.get(entry.holderName) ?? sharedBehaviour(entry.number, declines));
  const id = randomText(32, HEX);
  const token = tokens(account).put(id, { id, card, createdAt: account.now() });
  return { token: id, brand: methodIdOf(card.brand), object: tokenView(token) };
}

/** The token, if it is this account's and can still be used. It must be of the brand that the request names. */
export function liveToken(account: Account, id: string, methodId: string): CardToken | undefined {
  const token = tokens(account).get(id);
  if (!token || token.spent || account.now() > token.createdAt + TOKEN_LIFE) return undefined;
  if (methodIdOf(token.card.brand) !== methodId)
    throw refusal(400, 'property_value', `The card does not belong to the payment method ${methodId}.`);
  return token;
}

function methodView(id: string, type: string, { least, most }: typeof LIMITS.CARD): object {
  const amounts = { min_allowed_amount: least / 100, max_allowed_amount: most / 100 };
  return { id, name: id, payment_type_id: type, status: 'active', ...amounts };
}

function methodsOfBin(bin: string): string[] {
  return CARD_METHODS.filter((id) => id === methodIdOf(brandOf(bin)));
}

function listMethods(): Reply {
  return ok([
    ...CARD_METHODS.map((id) => methodView(id, 'credit_card', LIMITS.CARD)),
    methodView('pix', 'bank_transfer', LIMITS.PIX),
    methodView('bolbradesco', 'ticket', LIMITS.BOLETO),
  ]);
}

function searchMethods({ request }: Call): Reply {
  const results = methodsOfBin(request.query.bins ?? '').map((id) =>
    methodView(id, 'credit_card', LIMITS.CARD),
  );
  return ok({ paging: { total: results.length, limit: 30, offset: 0 }, results });
}

/** The simulated account absorbs all interest. */
function listInstallments(call: Call): Reply {
  const query = z.object({ amount: z.coerce.number().positive(), bin: z.string().regex(/^\d{6,8}$/) });
  const { amount, bin } = call.parse(query, call.request.query);
  const payer_costs = Array.from({ length: 12 }, (_, place) => ({
    installments: place + 1,
    installment_rate: 0,
    installment_amount: Number((amount / (place + 1)).toFixed(2)),
    total_amount: amount,
  }));
  return ok(
    methodsOfBin(bin).map((id) => ({ payment_method_id: id, payment_type_id: 'credit_card', payer_costs })),
  );
}

function readToken({ account, request }: Call): Reply {
  const token = tokens(account).get(request.id);
  if (!token) throw olderRefusal(404, '2006', 'Card Token not found');
  return ok(tokenView(token));
}

export const cardRoutes: Route[] = [
  { method: 'GET', path: '/v1/card_tokens/:id', handle: readToken },
  { method: 'GET', path: '/v1/payment_methods', handle: listMethods },
  { method: 'GET', path: '/v1/payment_methods/installments', handle: listInstallments },
  { method: 'GET', path: '/v1/payment_methods/search', handle: searchMethods, fromBrowser: PUBLIC_KEY },
];
