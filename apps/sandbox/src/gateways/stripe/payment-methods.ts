import type { Account } from '../../accounts/account.ts';
import { type Behaviour, type CardEntry, cardEntrySchema, cardOf, passesLuhn } from '../../cards/card.ts';
import type { Token } from '../../wire/simulator.ts';
import { found, invalid } from './errors.ts';
import { type PaymentMethod, paymentMethods, seconds, stripeId } from './records.ts';
import { methodView } from './views.ts';

const TEST_CARDS: Record<string, Behaviour> = {
  '4000000000000002': { decline: 'generic_decline' },
  '4000000000009995': { decline: 'insufficient_funds' },
  '4000000000009987': { decline: 'lost_card' },
  '4000000000009979': { decline: 'stolen_card' },
  '4000000000006975': { decline: 'card_velocity_exceeded' },
  '4000000000000069': { decline: 'expired_card' },
  '4000000000000127': { decline: 'incorrect_cvc' },
  '4000000000000119': { decline: 'processing_error' },
  '4000000000000341': { decline: 'generic_decline', passesCheck: true },
  '4100000000000019': { decline: 'fraudulent' },
  '4000000000000259': { disputed: true },
  '4000002500003155': { challenge: 'until-set-up' },
  '4000002760003184': { challenge: 'always' },
};

const NAMED_TEST_CARDS = new Map([
  ['pm_card_visa', '4242424242424242'],
  ['pm_card_chargeCustomerFail', '4000000000000341'],
]);

function cardMethod(account: Account, entry: CardEntry): PaymentMethod {
  return {
    id: stripeId('pm'),
    type: 'card',
    created: seconds(account.now()),
    card: cardOf(entry, TEST_CARDS[entry.number]),
  };
}

export function tokenize(account: Account, entry: CardEntry): Token | undefined {
  if (!passesLuhn(entry.number)) return undefined;
  const method = cardMethod(account, entry);
  paymentMethods(account).put(method.id, method);
  return { token: method.id, brand: method.card?.brand ?? 'unknown', object: methodView(account, method) };
}

/** The method with this id, provided that this customer (or a guest) may still use it. */
export function usableMethod(account: Account, id: string, customer: string | undefined): PaymentMethod {
  const number = NAMED_TEST_CARDS.get(id);
  if (number) return cardMethod(account, cardEntrySchema.parse({ number }));
  const param = 'payment_method';
  const method = found(paymentMethods(account).get(id), 'PaymentMethod', id, param);
  if (method.customer && method.customer !== customer) {
    throw invalid(`The PaymentMethod ${id} belongs to a Customer other than the one you supplied.`, {
      param,
    });
  }
  if (!method.customer && method.used) {
    throw invalid(
      'The provided PaymentMethod was previously used without Customer attachment. It may not be used again.',
      { param },
    );
  }
  return method;
}
