import { z } from 'zod';
import type { Account } from '../../accounts/account.ts';
import { MINUTE } from '../../brazil/calendar.ts';
import { challengeUrl } from '../../browser/challenge-url.ts';
import { type Card, cardEntrySchema } from '../../cards/card.ts';
import { randomText } from '../../state/ids.ts';
import type { Call } from '../../wire/call.ts';
import { created, ok, Refusal, type Reply } from '../../wire/reply.ts';
import type { Authentication, Route } from '../../wire/simulator.ts';
import { testCardOf, usableCard } from './cards.ts';
import { errors, refusal } from './errors.ts';
import { pagBankId, sessions } from './records.ts';

const SESSION_LIFE = 30 * MINUTE;

/** A session names its account by carrying the public key. */
const BY_SESSION: Authentication = {
  credential: 'publicKey',
  read: ({ query }) => query.session?.split('.')[1],
};

const authenticationBody = z.object({
  customer: z.object({ name: z.string().min(1), email: z.email() }),
  amount: z.object({ value: z.int().min(1), currency: z.literal('BRL') }),
  paymentMethod: z.object({
    type: z.literal('CREDIT_CARD'),
    card: z.union([z.object({ encrypted: z.string() }), z.object({ id: z.string() }), cardEntrySchema]),
  }),
});

function openSession({ account }: Call): Reply {
  const id = randomText(32);
  const expires_at = sessions(account).put(id, Date.now() + SESSION_LIFE);
  return created({ session: `${id}.${account.key('publicKey')}`, expires_at });
}

/** An authentication is a card check in the ledger, so the bank's page and the controls can end it. */
function authenticate(call: Call): Reply {
  const { account, request } = call;
  const endsAt = sessions(account).get(request.query.session?.split('.')[0] ?? '') ?? 0;
  if (endsAt < Date.now()) throw new Refusal(errors.unauthorized);
  const { amount, paymentMethod } = call.body(authenticationBody);
  const given = paymentMethod.card;
  const card = 'number' in given ? testCardOf(given) : usableCard(account, given, 'paymentMethod.card.');
  const id = pagBankId('3DS');
  const check = account.ledger.open(
    { id, parentId: id, method: 'CARD', amount: amount.value, currency: 'BRL', card, isCheck: true },
    card.behaviour.challenge ? { status: 'pending', awaits: 'challenge' } : { status: 'paid' },
    {},
  );
  return ok({ id, challengeUrl: check.awaits && challengeUrl(account, check) });
}

/** Whether the buyer passed. An authentication serves only for the card and the amount that it was made for. */
export function passedAuthentication(account: Account, id: string, card: Card, amount: number): boolean {
  const check = account.ledger.get(id);
  if (!check?.isCheck || check.amount !== amount || check.card?.last4 !== card.last4)
    throw refusal('40002', 'invalid_parameter', 'charges[0].payment_method.authentication_method.id');
  return check.status === 'paid';
}

export const threeDSecureRoutes: Route[] = [
  { method: 'POST', path: '/checkout-sdk/sessions', handle: openSession },
  { method: 'POST', path: '/checkout-sdk/authentications', handle: authenticate, fromBrowser: BY_SESSION },
];
