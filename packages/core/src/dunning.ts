import { addDays } from './calendar.ts';

/** Days count from the first failure, which is day 0. */
export interface DunningPolicy {
  dunningDays: number[];
  dunningCancelDay: number;
  dunningSmsDay: number | null;
}

export const DUNNING_TONES = ['first', 'second', 'firm', 'urgent', 'last'] as const;
export type DunningTone = (typeof DUNNING_TONES)[number];

export interface DunningClock {
  dunningStartedAt: Date;
  timezone: string;
}

export function dunningDate({ dunningStartedAt, timezone }: DunningClock, day: number): Date {
  return addDays(dunningStartedAt, day, timezone);
}

export function nextDunningDay(policy: DunningPolicy, lastDay: number): number | null {
  return policy.dunningDays.find((day) => day > lastDay) ?? null;
}

/** The step that a failure at `now` spends. Steps missed during downtime collapse into the latest. */
export function dunningDayAt(policy: DunningPolicy, clock: DunningClock, now: Date): number {
  return policy.dunningDays.findLast((day) => dunningDate(clock, day) <= now) ?? 0;
}

/** However many steps there are, the first is the gentlest and the last is the final warning. */
export function toneOfDay(policy: DunningPolicy, day: number): DunningTone {
  if (day === 0) return 'first';
  const step = policy.dunningDays.indexOf(day);
  if (step === policy.dunningDays.length - 1) return 'last';
  if (step === 0) return 'second';
  return step === 1 ? 'firm' : 'urgent';
}

export function passesSmsDay(
  { dunningSmsDay }: DunningPolicy,
  fromDay: number | null,
  toDay: number,
): boolean {
  return dunningSmsDay !== null && (fromDay ?? -1) < dunningSmsDay && dunningSmsDay <= toDay;
}
