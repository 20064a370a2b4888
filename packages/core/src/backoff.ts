import { DAY, HOUR, MINUTE, SECOND } from './calendar.ts';

/** A widening schedule: the next wait is `growth` times as long as we have waited so far, within bounds. */
export interface Backoff {
  first: number;
  growth: number;
  longest: number;
}

/** Asking about a payment or refund whose outcome we do not know. */
export const UNKNOWN_OUTCOME: Backoff = { first: 2 * SECOND, growth: 1, longest: DAY };
/** Asking about an open Pix, boleto or challenge, in case its webhook is lost. */
export const OPEN_PAYMENT: Backoff = { first: 10 * SECOND, growth: 1.5, longest: DAY };
/** The same for a renewal's code. Nobody is waiting on a page, and thousands may be open at a gateway that rations calls. */
export const OPEN_RENEWAL_CODE: Backoff = { first: 3 * HOUR, growth: 1.5, longest: DAY };
/** Trying a renewal again after no gateway could take it. */
export const GATEWAY_OUTAGE: Backoff = { first: 15 * MINUTE, growth: 1, longest: 12 * HOUR };
/** Probing an unhealthy gateway account. */
export const HEALTH_PROBE: Backoff = { first: 30 * SECOND, growth: 0.5, longest: DAY };

export function delayAfter(waited: number, { first, growth, longest }: Backoff): number {
  return Math.round(Math.min(longest, Math.max(first, waited * growth)));
}
