import { share } from './money.ts';

/** Null when there is nothing to divide by: no rate is better than a made-up zero. */
export function rate(part: number, whole: number): number | null {
  return whole > 0 ? part / whole : null;
}

export interface SubscriberFlow {
  atStart: number;
  gained: number;
  lost: number;
}

/** Stripe's churn: those who join during the period count among those who could leave. */
export function churnRate({ atStart, gained, lost }: SubscriberFlow): number | null {
  return rate(lost, atStart + gained);
}

/** MRR per subscriber, divided by a month's churn. Null at zero churn, and with nobody left. */
export function lifetimeValue(mrr: number, { atStart, gained, lost }: SubscriberFlow): number | null {
  const subscribers = atStart + gained - lost;
  return lost > 0 && subscribers > 0 ? share(mrr, atStart + gained, subscribers * lost) : null;
}
