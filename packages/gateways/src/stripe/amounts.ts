import { currencyDecimals, type Money } from '@paggo/core/money';
import { GatewayFault, unavailable } from '../shared/fault.ts';

/** Where Stripe counts in other units than ISO 4217. */
const STRIPE_DECIMALS: Record<string, number> = { ISK: 2, UGX: 2, MGA: 0 };

/** In minor units. For other currencies Stripe applies the minimum of the account's own, after conversion. */
const MINIMUMS: Record<string, number> = { GBP: 30, MXN: 1000 };
const USUAL_MINIMUM = 50;
const EIGHT_DIGITS = 99_999_999;

function shift(amount: number, digits: number): number {
  return digits < 0 ? amount / 10 ** -digits : amount * 10 ** digits;
}

function extraDigits(currency: string): number {
  const ours = currencyDecimals(currency);
  return (STRIPE_DECIMALS[currency] ?? ours) - ours;
}

export function toStripeAmount({ amount, currency }: Money): number {
  const shifted = shift(amount, extraDigits(currency));
  if (Number.isInteger(shifted)) return shifted;
  throw new GatewayFault(unavailable('rejected_request', `Stripe takes only whole amounts of ${currency}.`));
}

export function fromStripeAmount(amount: number, currency: string): number {
  return Math.floor(shift(amount, -extraDigits(currency)));
}

export function minimumAmount(currency: string): number {
  return MINIMUMS[currency] ?? USUAL_MINIMUM;
}

export function maximumAmount(currency: string): number {
  return fromStripeAmount(EIGHT_DIGITS, currency);
}
