import type { Declined } from '../port.ts';
import type { Refusal } from '../shared/fault.ts';
import { AUTHENTICATE, BAD_DATA, declined, declineTable, HARD, SOFT } from '../shared/outcomes.ts';
import { problemsIn } from './client.ts';
import type { PaymentResponse } from './wire.ts';

// 20999 asks the merchant to call PagBank. It is left soft, so that it does not end a good card.
const VERDICTS = declineTable([
  [HARD, '10000 10001 10003 10004 20017 20018 20039 20117 20118 20169'],
  [['SOFT', 'limit_exceeded'], '20104'],
  [BAD_DATA, '20007 20012 20113 20114 20116'],
  [['BAD_DATA', 'invalid_installments'], '20008'],
  [AUTHENTICATE, '20159'],
]);

const NEVER_AGAIN = /N[AÃ]O TENTE NOVAMENTE/i;
const INSUFFICIENT_FUNDS = '51';

export function declineOf(response: PaymentResponse | null | undefined, gatewayId: string): Declined {
  const rawCode = response?.code ?? 'DECLINED';
  const { reason_code: networkCode, merchant_advice_code: adviceCode } = response?.raw_data ?? {};
  const otherwise = networkCode === INSUFFICIENT_FUNDS ? (['SOFT', 'insufficient_funds'] as const) : SOFT;
  const verdict = NEVER_AGAIN.test(response?.message ?? '') ? HARD : (VERDICTS.get(rawCode) ?? otherwise);
  return declined(verdict, rawCode, { gatewayId, networkCode, adviceCode });
}

const UNUSABLE_CARD = /encrypted|card\.(id|number|exp_|security)|card_id|card_brand_not_supported/i;

/** Throws the refusal again when the card is not its cause. */
export function declineOfRefusal(refusal: Refusal, gatewayId: string | null): Declined {
  const rawCode = problemsIn(refusal.body)[0]?.code ?? 'refused';
  if (refusal.message.includes('card_cannot_be_stored')) return declined(SOFT, 'card_cannot_be_stored');
  if (refusal.message.includes('authentication_method'))
    return declined(AUTHENTICATE, rawCode, { gatewayId });
  if (UNUSABLE_CARD.test(refusal.message)) return declined(BAD_DATA, rawCode, { gatewayId });
  throw refusal;
}
