import type { Account } from '../../accounts/account.ts';
import { type Behaviour, brandOf, type Card, type CardEntry, cardOf, passesLuhn } from '../../cards/card.ts';
import { askIssuer } from '../../cards/issuer.ts';
import { sharedBehaviour } from '../../cards/shared-cards.ts';
import { sha256 } from '../../state/ids.ts';
import type { Call } from '../../wire/call.ts';
import { ok, type Reply } from '../../wire/reply.ts';
import type { Route, Simulator, Token } from '../../wire/simulator.ts';
import { decryptCard, encryptCard } from './encryption.ts';
import { refusal } from './errors.ts';
import { storeCardBody } from './params.ts';
import { pagBankId, spentCards, storedCards } from './records.ts';
import { cardView } from './views.ts';

export const declines: Simulator['declines'] = {
  soft: '20003',
  hard: '20017',
  expired: '20007',
  authenticationRequired: '20159',
  authenticationFailed: '20159',
};

const TEST_CARDS: Record<string, Behaviour> = {
  '4929291898380766': { decline: '10002' },
  '5530062640663264': { decline: '10002' },
  '4000000000002503': { challenge: 'until-set-up' },
};

export function tokenize(account: Account, entry: CardEntry): Token | undefined {
  return passesLuhn(entry.number)
    ? { token: encryptCard(account, entry), brand: brandOf(entry.number) }
    : undefined;
}

export function testCardOf(entry: CardEntry): Card {
  return cardOf(entry, TEST_CARDS[entry.number] ?? sharedBehaviour(entry.number, declines));
}

/** The card that a request gives, encrypted or by its id. */
export function usableCard(account: Account, given: { encrypted?: string; id?: string }, path: string): Card {
  if (!given.encrypted) {
    const stored = storedCards(account).get(given.id ?? '');
    if (!stored) throw refusal('40002', 'invalid_parameter', `${path}id`);
    return stored;
  }
  if (spentCards(account).get(sha256(given.encrypted)))
    throw refusal('40002', 'ENCRYPTED CARD ALREADY USED', `${path}encrypted`);
  const entry = decryptCard(account, given.encrypted);
  if (!entry) throw refusal('40002', 'invalid_parameter', `${path}encrypted`);
  return testCardOf(entry);
}

export function spend(account: Account, encrypted: string | undefined): void {
  if (encrypted) spentCards(account).put(sha256(encrypted), true);
}

export function store(account: Account, card: Card): string {
  const id = pagBankId('CARD');
  storedCards(account).put(id, card);
  return id;
}

function checkAndStore(call: Call): Reply {
  const { account } = call;
  const body = call.body(storeCardBody);
  const card = usableCard(account, body, '');
  if (card.brand === 'unknown') throw refusal('card_brand_not_supported', 'The card brand is not supported.');
  const faults = call.strike('card-check', 'CARD');
  spend(account, body.encrypted);
  if (askIssuer(account, card, { faults, isCheck: true, authenticated: 'now' }).status !== 'paid')
    throw refusal('card_cannot_be_stored', 'The card cannot be stored.');
  return ok(cardView(card, store(account, card)));
}

const publicKey = ({ account }: Call): Reply => ok({ public_key: account.key('publicKey'), created_at: 0 });

export const cardRoutes: Route[] = [
  { method: 'POST', path: '/tokens/cards', handle: checkAndStore },
  { method: 'GET', path: '/public-keys/card', handle: publicKey },
  { method: 'POST', path: '/public-keys', handle: publicKey },
];
