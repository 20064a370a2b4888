import { intlLocale } from '@paggo/core/locale';
import { formatMoney, type Money } from '@paggo/core/money';
import { useMemo } from 'react';
import { useViewer } from '../shell/viewer.ts';
import { useLanguage } from './texts.ts';

export interface Format {
  money(money: Money): string;
  date(instant: string | Date): string;
  dateTime(instant: string | Date): string;
  number(value: number): string;
  /** 0.125 gives 12.5%. */
  percent(ratio: number): string;
}

/** In the user's language and the merchant's time zone. */
export function useFormat(): Format {
  const locale = intlLocale(useLanguage());
  const timeZone = useViewer().merchant.timezone;

  return useMemo(() => {
    const day = { timeZone, year: 'numeric', month: 'short', day: 'numeric' } as const;
    const date = new Intl.DateTimeFormat(locale, day);
    const time = new Intl.DateTimeFormat(locale, { timeZone, timeStyle: 'short' });
    const number = new Intl.NumberFormat(locale);
    const percent = new Intl.NumberFormat(locale, { style: 'percent', maximumFractionDigits: 1 });
    // Node and browsers differ in the spaces that they put in a time, which would break hydration.
    const timeOf = (instant: string | Date): string => time.format(new Date(instant)).replace(/\s/g, ' ');
    const dateOf = (instant: string | Date): string =>
      date.format(new Date(instant)).replace(/\.? de /g, ' ');
    return {
      money: (money) => formatMoney(money, locale),
      date: dateOf,
      dateTime: (instant) => `${dateOf(instant)}, ${timeOf(instant)}`,
      number: number.format,
      percent: percent.format,
    };
  }, [locale, timeZone]);
}
