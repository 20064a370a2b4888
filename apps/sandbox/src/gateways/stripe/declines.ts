import type { Decline } from '../../accounts/charge.ts';

interface Wording {
  message: string;
  /** Set where Stripe's `code` is not `card_declined`. */
  ownCode?: boolean;
  advice?: 'do_not_try_again' | 'try_again_later' | 'confirm_card_data';
  network?: string;
}

const DECLINED = 'Your card was declined.';
const WORDINGS: Record<string, Wording> = {
  generic_decline: { message: DECLINED, advice: 'try_again_later', network: '05' },
  insufficient_funds: {
    message: 'Your card has insufficient funds.',
    advice: 'try_again_later',
    network: '51',
  },
  card_velocity_exceeded: { message: DECLINED, advice: 'try_again_later', network: '61' },
  lost_card: { message: DECLINED, advice: 'do_not_try_again', network: '41' },
  stolen_card: { message: DECLINED, advice: 'do_not_try_again', network: '43' },
  fraudulent: { message: DECLINED, advice: 'do_not_try_again' },
  expired_card: {
    message: 'Your card has expired.',
    ownCode: true,
    advice: 'confirm_card_data',
    network: '54',
  },
  incorrect_cvc: {
    message: "Your card's security code is incorrect.",
    ownCode: true,
    advice: 'confirm_card_data',
    network: 'N7',
  },
  processing_error: {
    message: 'An error occurred while processing your card.',
    ownCode: true,
    advice: 'try_again_later',
    network: '96',
  },
  authentication_required: {
    message: `${DECLINED} This transaction requires authentication.`,
    ownCode: true,
    network: '1A',
  },
};

export const AUTHENTICATION_FAILED = 'authentication_failure';

export interface CardError {
  type: string;
  code: string;
  message: string;
  decline_code?: string;
  advice_code?: string;
  network_decline_code?: string;
  network_advice_code?: string;
}

export function cardError({ code, advice }: Decline, object: string): CardError {
  if (code === AUTHENTICATION_FAILED) {
    return {
      type: 'invalid_request_error',
      code: `${object}_${code}`,
      message: 'The payment method failed authentication.',
    };
  }
  const wording = WORDINGS[code] ?? { message: DECLINED };
  return {
    type: 'card_error',
    code: wording.ownCode ? code : 'card_declined',
    decline_code: code,
    message: wording.message,
    advice_code: advice === '03' || advice === '21' ? 'do_not_try_again' : wording.advice,
    network_decline_code: wording.network,
    network_advice_code: advice,
  };
}
