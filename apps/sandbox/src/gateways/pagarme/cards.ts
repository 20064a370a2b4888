import { createHmac } from 'node:crypto';
import type { Account } from '../../accounts/account.ts';
import { MINUTE } from '../../brazil/calendar.ts';
import { type Behaviour, type CardEntry, cardEntrySchema, cardOf, passesLuhn } from '../../cards/card.ts';
import { sharedBehaviour } from '../../cards/shared-cards.ts';
import type { Call } from '../../wire/call.ts';
import { ok, type Reply } from '../../wire/reply.ts';
import type { Authentication, Route, Simulator, Token } from '../../wire/simulator.ts';
import { errors } from './errors.ts';
import { tokenBody } from './params.ts';
import { pagarmeId, tokens, utcTime } from './records.ts';
import { cardView } from './views.ts';

/** The tokens route refuses a request that also carries a secret key. */
const APP_ID: Authentication = {
  credential: 'publicKey',
  read: ({ query, headers }) => (headers.authorization ? undefined : query.appId),
};

/** The card brands' common (ABECS) codes. */
export const declines: Simulator['declines'] = {
  soft: '51',
  hard: '43',
  expired: '54',
  authenticationRequired: '1A',
  authenticationFailed: '05',
};

const TEST_CARDS: Record<string, Behaviour> = {
  '4000000000000028': { decline: '05' },
  '4000000000000036': { review: 'paid' },
  '4000000000000044': { review: 'declined' },
};

export function tokenize(account: Account, entry: CardEntry): Token | undefined {
  const { number, cvc, expMonth, expYear } = entry;
  if (!passesLuhn(number)) return undefined;
  const behaviour = TEST_CARDS[number] ?? sharedBehaviour(number, declines);
  const card = cardOf(entry, cvc.startsWith('6') ? { decline: '05' } : behaviour);
  const fingerprint = createHmac('sha256', account.key('secretKey'))
    .update(`${number}/${expMonth}/${expYear}`)
    .digest('hex');
  const id = pagarmeId('token');
  const { expiresAt } = tokens(account).put(id, { card, fingerprint, expiresAt: Date.now() + MINUTE });
  const times = { created_at: utcTime(Date.now()), expires_at: utcTime(expiresAt) };
  return { token: id, brand: card.brand, object: { id, type: 'card', ...times, card: cardView(card) } };
}

function createToken(call: Call): Reply {
  const { number, holder_name, exp_month, exp_year, cvv } = call.body(tokenBody).card;
  const typed = { number, holderName: holder_name, expMonth: exp_month, expYear: exp_year, cvc: cvv };
  const minted = tokenize(call.account, call.parse(cardEntrySchema, typed));
  if (minted) return ok(minted.object);
  const message = 'The number field is not a valid card number';
  return errors.invalid({ kind: 'value', path: ['card', 'number'], message });
}

export const tokenRoute: Route = {
  method: 'POST',
  path: '/core/v5/tokens',
  handle: createToken,
  fromBrowser: APP_ID,
};
