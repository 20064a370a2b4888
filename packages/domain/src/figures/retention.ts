import type { DayRange } from '@paggo/core/day-range';
import { rate } from '@paggo/core/metrics';
import { CancelCategory, SubscriptionStatus } from '@paggo/db';
import { ALL_TIME, type Ledger, sumOf, type Total, totalsIn } from './tallies.ts';

export interface CancelOutcomes {
  requests: number;
  cancelled: number;
  savedByDiscount: number;
  savedByPause: number;
  saveRate: number | null;
}

export interface Retention extends CancelOutcomes {
  upgrades: number;
  downgrades: number;
  reasons: (CancelOutcomes & { category: CancelCategory | null })[];
}

function outcomesOf(totals: Total[]): CancelOutcomes {
  const requests = sumOf(totals, 'count');
  const cancelled = sumOf(totals, 'count', 'CANCELLED');
  return {
    requests,
    cancelled,
    savedByDiscount: sumOf(totals, 'count', 'DISCOUNT'),
    savedByPause: sumOf(totals, 'count', 'PAUSE'),
    saveRate: rate(requests - cancelled, requests),
  };
}

export async function retentionIn(ledger: Ledger, range: DayRange): Promise<Retention> {
  const [requests, changes] = await Promise.all([
    totalsIn(ledger, 'cancellations', range),
    totalsIn(ledger, 'plan_changes', range),
  ]);
  return {
    ...outcomesOf(requests),
    upgrades: sumOf(changes, 'count', 'UPGRADE'),
    downgrades: sumOf(changes, 'count', 'DOWNGRADE'),
    reasons: [...Object.values(CancelCategory), null]
      .map((category) => ({
        category,
        ...outcomesOf(requests.filter(({ label }) => label === (category ?? ''))),
      }))
      .filter((reason) => reason.requests > 0)
      .sort((a, b) => b.requests - a.requests),
  };
}

export interface StatusCount {
  status: SubscriptionStatus;
  count: number;
}

export async function subscriptionCounts(ledger: Ledger): Promise<StatusCount[]> {
  const totals = await totalsIn(ledger, 'subscriptions', ALL_TIME);
  return Object.values(SubscriptionStatus).map((status) => ({
    status,
    count: sumOf(totals, 'count', status),
  }));
}
