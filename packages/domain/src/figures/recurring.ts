import { type DayRange, daysUpTo, shiftDay } from '@paggo/core/day-range';
import { churnRate, lifetimeValue, type SubscriberFlow } from '@paggo/core/metrics';
import { USUAL_DAYS } from './open-figures.ts';
import { DAWN, type Ledger, onlyOf, sumOf, type Total, totalsInEach } from './tallies.ts';

/** MRR at the start, plus the five movements, is MRR at the end. */
export interface Recurring extends DayRange, SubscriberFlow {
  mrrAtStart: number;
  new: number;
  reactivation: number;
  expansion: number;
  contraction: number;
  churn: number;
  mrr: number;
  subscribers: number;
  churnRate: number | null;
}

function flowOf(movements: Total[]): { gained: number; lost: number } {
  return {
    gained: sumOf(movements, 'count', 'NEW', 'REACTIVATION'),
    lost: sumOf(movements, 'count', 'CHURN'),
  };
}

export async function recurringInEach(ledger: Ledger, ranges: DayRange[]): Promise<Recurring[]> {
  if (!ranges[0]) return [];
  const before = { from: DAWN, to: shiftDay(ranges[0].from, -1) };
  const [earlier = [], ...movementsOfRanges] = await totalsInEach(ledger, 'mrr', [before, ...ranges]);
  let mrr = sumOf(earlier, 'amount');
  let subscribers = flowOf(earlier).gained - flowOf(earlier).lost;

  return ranges.map((range, index) => {
    const movements = movementsOfRanges[index] ?? [];
    const flow = { atStart: subscribers, ...flowOf(movements) };
    const mrrAtStart = mrr;
    mrr += sumOf(movements, 'amount');
    subscribers += flow.gained - flow.lost;
    return {
      ...range,
      ...flow,
      mrrAtStart,
      new: sumOf(movements, 'amount', 'NEW'),
      reactivation: sumOf(movements, 'amount', 'REACTIVATION'),
      expansion: sumOf(movements, 'amount', 'EXPANSION'),
      contraction: sumOf(movements, 'amount', 'CONTRACTION'),
      churn: sumOf(movements, 'amount', 'CHURN'),
      mrr,
      subscribers,
      churnRate: churnRate(flow),
    };
  });
}

export async function recurringIn(ledger: Ledger, range: DayRange): Promise<Recurring> {
  return onlyOf(await recurringInEach(ledger, [range]));
}

/** It takes a month's churn, whatever the length of the period on show. */
export async function lifetimeValueOn(ledger: Ledger, day: string): Promise<number | null> {
  const month = await recurringIn(ledger, daysUpTo(day, USUAL_DAYS));
  return lifetimeValue(month.mrr, month);
}
