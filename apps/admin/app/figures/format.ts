import type { DayRange } from '@paggo/core/day-range';
import { intlLocale } from '@paggo/core/locale';
import { toDecimal } from '@paggo/core/money';
import { useMemo } from 'react';
import { useFormat } from '../language/format.ts';
import { useLanguage } from '../language/texts.ts';

/** What stands for a figure that has nothing to be worked out from. */
export const NO_FIGURE = '—';

export interface FigureFormat {
  money(amount: number | null): string;
  /** For an axis: $1.2K. */
  shortMoney(amount: number): string;
  number(value: number): string;
  percent(ratio: number | null): string;
  /** A whole month by its name, and anything else by its days. */
  period(range: DayRange): string;
  /** The same, with the year. */
  fullPeriod(range: DayRange): string;
}

function isWholeMonth({ from, to }: DayRange): boolean {
  const next = new Date(to);
  next.setUTCDate(next.getUTCDate() + 1);
  return from === `${to.slice(0, 7)}-01` && next.getUTCDate() === 1;
}

export function useFigureFormat(currency: string): FigureFormat {
  const locale = intlLocale(useLanguage());
  const format = useFormat();

  return useMemo(() => {
    const compact = new Intl.NumberFormat(locale, {
      style: 'currency',
      currency,
      notation: 'compact',
      minimumFractionDigits: 0,
      maximumFractionDigits: 1,
    });
    // The days are the merchant's already, so no zone may shift them.
    const dated = (options: Intl.DateTimeFormatOptions) => {
      const dates = new Intl.DateTimeFormat(locale, { timeZone: 'UTC', month: 'short', ...options });
      return (day: string) =>
        dates
          .format(new Date(day))
          .replace(/\.? de /g, ' ')
          .replace(/\.$/, '');
    };
    const monthOf = dated({ year: 'numeric' });
    const periodWith = (dayOf: (day: string) => string) => (range: DayRange) => {
      if (isWholeMonth(range)) return monthOf(range.from);
      return range.from === range.to ? dayOf(range.from) : `${dayOf(range.from)} – ${dayOf(range.to)}`;
    };
    return {
      money: (amount) => (amount === null ? NO_FIGURE : format.money({ amount, currency })),
      shortMoney: (amount) => compact.format(Number(toDecimal({ amount: Math.round(amount), currency }))),
      number: format.number,
      percent: (ratio) => (ratio === null ? NO_FIGURE : format.percent(ratio)),
      period: periodWith(dated({ day: 'numeric' })),
      fullPeriod: periodWith(dated({ day: 'numeric', year: 'numeric' })),
    };
  }, [locale, format, currency]);
}
