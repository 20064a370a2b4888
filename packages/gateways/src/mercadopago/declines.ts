import type { Declined } from '../port.ts';
import { GatewayFault, type Refusal, unknown } from '../shared/fault.ts';
import { AUTHENTICATE, BAD_DATA, declined, declineTable, HARD, SOFT } from '../shared/outcomes.ts';
import { order, orderErrors } from './wire.ts';

const VERDICTS = declineTable([
  [HARD, 'high_risk blacklist card_disabled max_attempts max_attempts_exceeded card_type_not_allowed'],
  [['SOFT', 'insufficient_funds'], 'insufficient_amount card_insufficient_amount'],
  [['SOFT', 'limit_exceeded'], 'amount_limit_exceeded'],
  [BAD_DATA, 'bad_filled_card_data bad_filled_date bad_filled_other invalid_card_token'],
  [['BAD_DATA', 'incorrect_number'], 'bad_filled_card_number'],
  [['BAD_DATA', 'incorrect_cvc'], 'bad_filled_security_code'],
  [['BAD_DATA', 'invalid_installments'], 'invalid_installments'],
  [AUTHENTICATE, 'pending_challenge 3ds_challenge 3ds_challenge_expired 3ds_mandatory'],
  [['AUTHENTICATE', 'generic'], 'required_call_for_authorize call_for_authorize'],
]);

export const UNUSABLE_TOKEN = declined(BAD_DATA, 'invalid_card_token');
/** Soft, so that the buyer is asked for a card, and the saved one is not ended on a guess. */
export const UNUSABLE_PROFILE = declined(SOFT, 'invalid_payment_profile');

export function isProfileRefusal({ status, message }: Refusal): boolean {
  return status !== 402 && /payment[ _]profile/i.test(message);
}

export function declineOf(reason: string, gatewayId: string | null): Declined {
  return declined(VERDICTS.get(reason.replace(/^cc_rejected_/, '')) ?? SOFT, reason, { gatewayId });
}

/** Throws the refusal again when the card is not its cause. */
export function declineOfRefusal(refusal: Refusal): Declined {
  if (refusal.status !== 402) {
    if (/card[ _]token|payment_method\.token/i.test(refusal.message)) return UNUSABLE_TOKEN;
    throw refusal;
  }
  // A 402 means that the order exists, so only one that says it failed is sure to have taken nothing.
  const { errors, data } = orderErrors.safeParse(refusal.body).data ?? {};
  const made = order.safeParse(data).data;
  if (errors?.[0].code !== 'failed' || (made && made.status !== 'failed'))
    throw new GatewayFault(unknown(refusal.message));
  const reason = made?.transactions.payments[0].status_detail ?? errors[0].details?.[0]?.split(': ').at(-1);
  return declineOf(reason ?? 'failed', made?.id ?? null);
}
