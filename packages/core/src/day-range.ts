import { Temporal } from 'temporal-polyfill';

/** Calendar days as `YYYY-MM-DD`. Both ends are included. */
export interface DayRange {
  from: string;
  to: string;
}

export const GROUPINGS = ['DAY', 'WEEK', 'MONTH'] as const;
export type Grouping = (typeof GROUPINGS)[number];

export function shiftDay(day: string, days: number): string {
  return Temporal.PlainDate.from(day).add({ days }).toString();
}

export function daysIn({ from, to }: DayRange): number {
  return Temporal.PlainDate.from(from).until(to).days + 1;
}

export function daysUpTo(to: string, days: number): DayRange {
  return { from: shiftDay(to, 1 - days), to };
}

/** The range of the same length that ends the day before. */
export function rangeBefore(range: DayRange): DayRange {
  return daysUpTo(shiftDay(range.from, -1), daysIn(range));
}

const DAYS_LEFT: Record<Grouping, (day: Temporal.PlainDate) => number> = {
  DAY: () => 0,
  WEEK: (day) => 7 - day.dayOfWeek,
  MONTH: (day) => day.daysInMonth - day.day,
};

/** Weeks start on Monday. The first and last parts are cut to the range. */
export function splitRange(range: DayRange, grouping: Grouping): DayRange[] {
  const parts: DayRange[] = [];
  for (let day = Temporal.PlainDate.from(range.from); day.toString() <= range.to; ) {
    const last = day.add({ days: DAYS_LEFT[grouping](day) });
    const isCut = Temporal.PlainDate.compare(last, range.to) > 0;
    parts.push({ from: day.toString(), to: isCut ? range.to : last.toString() });
    day = last.add({ days: 1 });
  }
  return parts;
}
