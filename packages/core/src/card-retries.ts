import { after, DAY, HOUR } from './calendar.ts';
import type { DeclineClass } from './vocabulary.ts';

/** Visa's category 1, and 14. Code 04 is left to the adapter, as Elo allows a retry after it. */
const NEVER_RETRY_CODES = new Set(['07', '12', '14', '15', '41', '43', '46', '57', 'R0', 'R1', 'R3']);

/** Mastercard's advice codes. */
const STOP_ADVICE = new Set(['03', '21']);
const WAIT_ADVICE = new Map([
  ['24', HOUR],
  ['25', DAY],
  ['26', 2 * DAY],
  ['27', 4 * DAY],
  ['28', 6 * DAY],
  ['29', 8 * DAY],
  ['30', 10 * DAY],
]);

/** The strictest of the networks' caps on declined tries of one card. */
const CAPS = [
  { tries: 7, within: DAY },
  { tries: 15, within: 30 * DAY },
];
export const LONGEST_CAP_WINDOW = Math.max(...CAPS.map((cap) => cap.within));

export interface Decline {
  class: DeclineClass;
  networkCode: string | null;
  adviceCode: string | null;
}

export function endsCard(decline: Decline): boolean {
  return (
    decline.class === 'HARD' ||
    decline.class === 'BAD_DATA' ||
    NEVER_RETRY_CODES.has(decline.networkCode ?? '') ||
    STOP_ADVICE.has(decline.adviceCode ?? '')
  );
}

export function retryAfter(decline: Decline, now: Date): Date | null {
  const wait = WAIT_ADVICE.get(decline.adviceCode ?? '');
  return wait === undefined ? null : after(now, wait);
}

export function mayTryElsewhere(decline: Decline): boolean {
  return decline.class === 'SOFT' && !endsCard(decline) && !WAIT_ADVICE.has(decline.adviceCode ?? '');
}

export interface CardRecord {
  blockedAt: Date | null;
  retryAfter: Date | null;
  declinedAt: Date[];
}

export function triesLeft(card: CardRecord, now: Date): number {
  if (card.blockedAt || (card.retryAfter && card.retryAfter > now)) return 0;
  const left = CAPS.map(
    (cap) => cap.tries - card.declinedAt.filter((at) => after(at, cap.within) > now).length,
  );
  return Math.max(0, Math.min(...left));
}
