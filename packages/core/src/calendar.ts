import { Temporal } from 'temporal-polyfill';
import type { BillingCycle } from './vocabulary.ts';

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

export interface Period {
  cycle: BillingCycle;
  interval: number;
}

const MONTHS: Record<BillingCycle, number> = { MONTHLY: 1, QUARTERLY: 3, YEARLY: 12 };

export function monthsIn({ cycle, interval }: Period): number {
  return MONTHS[cycle] * interval;
}

function zoned(instant: Date, timezone: string): Temporal.ZonedDateTime {
  return Temporal.Instant.fromEpochMilliseconds(instant.getTime()).toZonedDateTimeISO(timezone);
}

/** The same time on the wall clock. A day that the month lacks becomes its last. */
export function addMonths(instant: Date, months: number, timezone: string): Date {
  return new Date(zoned(instant, timezone).add({ months }).epochMilliseconds);
}

/** The same time on the wall clock, so a day may last 23 or 25 hours. */
export function addDays(instant: Date, days: number, timezone: string): Date {
  return new Date(zoned(instant, timezone).add({ days }).epochMilliseconds);
}

export function after(instant: Date, milliseconds: number): Date {
  return new Date(instant.getTime() + milliseconds);
}

export function latest(first: Date, second: Date | null): Date {
  return second && second > first ? second : first;
}

export function earliest(first: Date, second: Date | null): Date {
  return second && second < first ? second : first;
}

/** `YYYY-MM-DD`. */
export function dateIn(instant: Date, timezone: string): string {
  return zoned(instant, timezone).toPlainDate().toString();
}

/** Whole dates apart, whatever the times of day. */
export function daysBetween(from: Date, to: Date, timezone: string): number {
  return zoned(from, timezone).toPlainDate().until(zoned(to, timezone).toPlainDate()).days;
}

export function startOfDate(date: string, timezone: string): Date {
  return new Date(Temporal.PlainDate.from(date).toZonedDateTime(timezone).epochMilliseconds);
}

/** The first instant of the next day. */
export function endOfDate(date: string, timezone: string): Date {
  return startOfDate(Temporal.PlainDate.from(date).add({ days: 1 }).toString(), timezone);
}

/** The IANA name in its proper case, or null. Bare offsets are refused: Postgres reads their sign backwards. */
export function parseTimezone(name: string): string | null {
  if (!/^[A-Za-z][\w/+-]*$/.test(name) || /^\w+-\d\d-/.test(name)) return null;
  try {
    return zoned(new Date(0), name).timeZoneId;
  } catch {
    return null;
  }
}

export interface Anchor extends Period {
  anchorAt: Date;
  anchorCycle: number;
  timezone: string;
}

/** Always counted from the anchor, so that 31 January leads to 28 February and then to 31 March. */
export function cycleStart(anchor: Anchor, cycle: number): Date {
  return addMonths(anchor.anchorAt, (cycle - anchor.anchorCycle) * monthsIn(anchor), anchor.timezone);
}
