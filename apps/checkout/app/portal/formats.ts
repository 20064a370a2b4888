import { describePeriod, formatDate, formatDateTime, type Period } from '@paggo/core/describe';
import { intlLocale } from '@paggo/core/locale';
import { formatMoney, type Money } from '@paggo/core/money';
import type { Seller } from '../shell/seller.ts';
import { useVisit } from '../shell/visit.ts';

export interface Formats {
  money(money: Money): string;
  date(instant: string): string;
  dateTime(instant: string): string;
  /** For a term that ends at midnight: the day before. */
  lastDay(end: string): string;
  period(period: Period): string;
}

/** In the page's language and the seller's time zone. */
export function useFormats({ timezone }: Seller): Formats {
  const { locale } = useVisit();
  return {
    money: (money) => formatMoney(money, intlLocale(locale)),
    date: (instant) => formatDate(new Date(instant), locale, timezone),
    dateTime: (instant) => formatDateTime(new Date(instant), locale, timezone),
    lastDay: (end) => formatDate(new Date(Date.parse(end) - 1), locale, timezone),
    period: (period) => describePeriod(period, locale),
  };
}
