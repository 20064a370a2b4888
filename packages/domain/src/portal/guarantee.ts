import { withdrawalLastDay } from '@paggo/core/brazil/bank-days';
import { addDays, dateIn, endOfDate } from '@paggo/core/calendar';
import type { Merchant } from '@paggo/db';

/** It runs to the end of its last day. For a sale in reais, a weekend or a holiday extends it, as Brazil's law does. */
export function guaranteeEnd(
  { guaranteeDays, timezone }: Merchant,
  currency: string,
  paidAt: Date,
): Date | null {
  if (guaranteeDays === 0) return null;
  const lastDay =
    currency === 'BRL'
      ? withdrawalLastDay(dateIn(paidAt, timezone), guaranteeDays)
      : dateIn(addDays(paidAt, guaranteeDays, timezone), timezone);
  return endOfDate(lastDay, timezone);
}
