import { daysBetween, monthsIn, type Period } from './calendar.ts';
import { share } from './money.ts';

export interface Plan extends Period {
  price: number;
}

export interface RunningPeriod extends Plan {
  /** What this period was paid at, after any discount. */
  paid: number;
  periodStart: Date;
  periodEnd: Date;
  timezone: string;
}

export interface Proration {
  /** For the rest of the period on the new plan, or for a whole new period. */
  charge: number;
  /** For the unused days on the old plan. */
  credit: number;
  /** Periods of different lengths share no dates, so billing starts anew. */
  startsNewPeriod: boolean;
}

/** A plan that costs more by the month, or commits to a longer period. */
export function isUpgrade(from: Plan, to: Plan): boolean {
  const costsMore = BigInt(to.price) * BigInt(monthsIn(from)) > BigInt(from.price) * BigInt(monthsIn(to));
  return costsMore || (monthsIn(to) > monthsIn(from) && to.price > from.price);
}

/** Counts whole days in the subscription's time zone, today included, so a preview holds until midnight. */
export function prorate(running: RunningPeriod, to: Plan, now: Date): Proration {
  const { periodStart, periodEnd, timezone } = running;
  const days = Math.max(1, daysBetween(periodStart, periodEnd, timezone));
  const left = Math.min(days, Math.max(0, daysBetween(now, periodEnd, timezone)));
  const startsNewPeriod = monthsIn(to) !== monthsIn(running);
  return {
    charge: startsNewPeriod ? to.price : share(to.price, left, days),
    credit: share(running.paid, left, days),
    startsNewPeriod,
  };
}
