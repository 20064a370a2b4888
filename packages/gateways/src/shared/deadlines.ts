import { BRASILIA } from '@paggo/core/brazil/deadlines';
import { DAY, dateIn } from '@paggo/core/calendar';

/** The nearest whole value that a gateway takes. */
export function within({ least, most }: { least: number; most: number }, value: number): number {
  return Math.min(most, Math.max(least, Math.round(value)));
}

/** Calendar days from today, in Brasília, to a `YYYY-MM-DD` date. */
export function daysUntil(date: string, now: Date): number {
  return (Date.parse(date) - Date.parse(dateIn(now, BRASILIA))) / DAY;
}
