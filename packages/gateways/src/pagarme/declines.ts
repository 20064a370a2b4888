import type { Declined } from '../port.ts';
import type { Refusal } from '../shared/fault.ts';
import {
  AUTHENTICATE,
  BAD_DATA,
  declined,
  declineTable,
  HARD,
  SOFT,
  type Verdict,
} from '../shared/outcomes.ts';
import type { Transaction } from './wire.ts';

// The networks' two-character codes, and the four-digit ones that Pagar.me used before them.
const VERDICTS = declineTable([
  [HARD, '04 41 43 46 57 R0 R1 R3 1002 1032 1043 9200'],
  [['SOFT', 'insufficient_funds'], '51 1016'],
  [['SOFT', 'limit_exceeded'], '61 65'],
  [['BAD_DATA', 'incorrect_number'], '14 56 1011'],
  [['BAD_DATA', 'expired_card'], '54 1001 1033'],
  [['BAD_DATA', 'incorrect_cvc'], '63 N7'],
  [['BAD_DATA', 'invalid_installments'], '23'],
  [BAD_DATA, '13'],
  [AUTHENTICATE, '1A'],
]);

function verdictOf({ card, retry_info: retries }: Transaction, code: string): Verdict {
  const isEloRetry = code === '04' && card?.brand?.toLowerCase() === 'elo';
  const verdict = isEloRetry ? SOFT : (VERDICTS.get(code) ?? SOFT);
  return verdict[0] === 'SOFT' && retries?.transaction_limit === 0 ? ['HARD', verdict[1]] : verdict;
}

/** Null for a charge that failed before the card's bank was asked, as when the customer has no phone. */
export function declineOf(transaction: Transaction, gatewayId: string): Declined | null {
  if (transaction.antifraud_response?.status === 'reproved')
    return declined(HARD, 'antifraud_reproved', { gatewayId });
  if (transaction.status !== 'not_authorized') return null;
  const code = transaction.acquirer_return_code ?? transaction.status;
  return declined(verdictOf(transaction, code), code, {
    gatewayId,
    networkCode: code.length === 2 ? code : null,
  });
}

const UNUSABLE_CARD = /card verification failed|token|card not found|card_id|card\.(number|cvv|exp_)/i;

/** Throws the refusal again when the card is not its cause. */
export function declineOfRefusal(refusal: Refusal): Declined {
  if (UNUSABLE_CARD.test(refusal.message)) return declined(BAD_DATA, String(refusal.status));
  throw refusal;
}
