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
import { type StripeError, stripeError } from './wire.ts';

const VERDICTS = declineTable([
  [
    HARD,
    'lost_card stolen_card pickup_card restricted_card fraudulent merchant_blacklist highest_risk_level',
  ],
  [HARD, 'revocation_of_authorization revocation_of_all_authorizations stop_payment_order'],
  [HARD, 'transaction_not_allowed invalid_account card_not_supported currency_not_supported'],
  [['SOFT', 'insufficient_funds'], 'insufficient_funds'],
  [['SOFT', 'limit_exceeded'], 'card_velocity_exceeded withdrawal_count_limit_exceeded'],
  [['BAD_DATA', 'incorrect_number'], 'incorrect_number invalid_number'],
  [['BAD_DATA', 'incorrect_cvc'], 'incorrect_cvc invalid_cvc'],
  [['BAD_DATA', 'expired_card'], 'expired_card'],
  [BAD_DATA, 'invalid_expiry_month invalid_expiry_year incorrect_zip'],
  [
    AUTHENTICATE,
    'authentication_required payment_intent_authentication_failure setup_intent_authentication_failure',
  ],
]);

/** The issuer's advice outranks the code, except that no advice stands in for authentication. */
function advised(verdict: Verdict, advice: StripeError['advice_code']): Verdict {
  const [declineClass, reason] = verdict;
  if (declineClass === 'AUTHENTICATE') return verdict;
  if (advice === 'do_not_try_again') return reason === 'generic' ? HARD : ['HARD', reason];
  if (advice === 'confirm_card_data' && declineClass === 'SOFT') return BAD_DATA;
  return advice === 'try_again_later' ? ['SOFT', reason] : verdict;
}

export function declineOf(error: StripeError, gatewayId: string | null): Declined {
  const rawCode = error.decline_code ?? error.code ?? 'card_declined';
  const verdict = VERDICTS.get(rawCode) ?? VERDICTS.get(error.code ?? '') ?? SOFT;
  return declined(advised(verdict, error.advice_code), rawCode, {
    gatewayId,
    networkCode: error.network_decline_code,
    adviceCode: error.network_advice_code,
  });
}

function isUnusableToken({ param, message }: StripeError): boolean {
  return (
    param === 'payment_method' ||
    /PaymentMethod.*(previously used|does not belong|belongs to|detached)/is.test(message ?? '')
  );
}

/** Throws the refusal again when the card is not its cause. */
export function declineOfRefusal(refusal: Refusal, gatewayId: string | null): Declined {
  const error = stripeError.safeParse(refusal.body).data;
  if (error?.type === 'card_error') return declineOf(error, gatewayId);
  if (error && isUnusableToken(error))
    return declined(BAD_DATA, error.code ?? 'invalid_payment_method', { gatewayId });
  throw refusal;
}

export function isMissingCustomer(refusal: Refusal): boolean {
  const error = stripeError.safeParse(refusal.body).data;
  return error?.code === 'resource_missing' && error.param === 'customer';
}
