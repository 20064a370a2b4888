import { randomUUID } from 'node:crypto';
import type { Account } from '../../accounts/account.ts';
import { brandOf, type CardEntry, cardEntrySchema, cardOf, passesLuhn } from '../../cards/card.ts';
import { sharedBehaviour } from '../../cards/shared-cards.ts';
import type { Simulator, Token } from '../../wire/simulator.ts';
import { refusal } from './errors.ts';
import type { CardBody } from './params.ts';
import { type StoredCard, storedCards } from './records.ts';

const APPROVED_DESPITE_LUHN = '4444444444444444';
const DECLINED = ['5184019740373151', '4916561358240741'];

/** Asaas words every decline alike, so these codes never leave the ledger. */
export const declines: Simulator['declines'] = {
  soft: 'soft',
  hard: 'hard',
  expired: 'expired',
  authenticationRequired: 'authentication',
  authenticationFailed: 'authentication',
};

function isCardNumber(number: string): boolean {
  return passesLuhn(number) || number === APPROVED_DESPITE_LUHN;
}

/** Asaas has no browser token. What stands for one is the card itself, as the checkout page packs it. */
export function tokenize(_: Account, entry: CardEntry): Token | undefined {
  if (!isCardNumber(entry.number)) return undefined;
  return { token: Buffer.from(JSON.stringify(entry)).toString('base64url'), brand: brandOf(entry.number) };
}

/** The card that a request gives. A typed one is kept only when the caller stores it. */
export function cardFor(account: Account, customer: string, body: CardBody): StoredCard {
  const { creditCard, creditCardHolderInfo, creditCardToken } = body;
  if (creditCardToken) {
    const stored = storedCards(account).get(creditCardToken);
    if (creditCard) throw refusal('invalid_creditCard', 'Informe o token ou os dados do cartão, não ambos.');
    if (stored?.customer !== customer)
      throw refusal('invalid_creditCard', `CreditCardToken ${creditCardToken} não encontrado.`);
    return stored;
  }
  if (!creditCard || !creditCardHolderInfo)
    throw refusal('invalid_creditCard', 'Informe os dados do cartão e do seu titular.');
  const { number, holderName, expiryMonth: expMonth, expiryYear: expYear, ccv: cvc } = creditCard;
  if (!isCardNumber(number)) throw refusal('invalid_creditCard', 'O número do cartão é inválido.');
  const behaviour = DECLINED.includes(number)
    ? { decline: declines.soft }
    : sharedBehaviour(number, declines);
  const card = cardOf(cardEntrySchema.parse({ number, holderName, expMonth, expYear, cvc }), behaviour);
  return { token: randomUUID(), customer, card };
}
