import { DAY, dateIn } from '../calendar.ts';
import { comparable } from './fields.ts';

export const DATE_ORDERS = ['DAY_FIRST', 'MONTH_FIRST'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** What a text means in each order, as `YYYY-MM-DD`. Both are null when it is no date. */
export type DateReadings = Record<DateOrder, string | null>;

const MONTH_NAMES = [
  'january janeiro',
  'february fevereiro',
  'march marco',
  'april abril',
  'may maio',
  'june junho',
  'july julho',
  'august agosto',
  'september setembro',
  'october outubro',
  'november novembro',
  'december dezembro',
].map((names) => names.split(' '));

const WITH_ZONE = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d(:\d\d(\.\d+)?)? ?(Z|UTC|[+-]\d\d:?\d\d)$/i;
const TIME_OF_DAY = /(T|,? (às |at )?)\d{1,2}:\d\d(:\d\d(\.\d+)?)?( ?[ap]\.?m\.?)?$/i;
const SPREADSHEET_DAY = /^[4-7]\d{4}$/;
const SPREADSHEET_EPOCH = Date.UTC(1899, 11, 30);

function calendarDate(year = '', month = '', day = ''): string | null {
  const date = `${year.length === 2 ? `20${year}` : year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`;
  const time = /^2\d{3}-\d\d-\d\d$/.test(date) ? Date.parse(date) : Number.NaN;
  return !Number.isNaN(time) && new Date(time).toISOString().startsWith(date) ? date : null;
}

function monthNamed(word = ''): string | undefined {
  const start = comparable(word);
  const index = MONTH_NAMES.findIndex((names) => names.some((name) => name.startsWith(start)));
  return start.length >= 3 && index >= 0 ? String(index + 1) : undefined;
}

function either(date: string | null): DateReadings {
  return { DAY_FIRST: date, MONTH_FIRST: date };
}

/** A time with a zone gives its date in `timezone`. Any other time of day is dropped. */
export function readDate(text: string, timezone: string): DateReadings {
  if (WITH_ZONE.test(text)) {
    const instant = new Date(
      text
        .replace(/ ?UTC$/i, 'Z')
        .replace(/^(.{10}) /, '$1T')
        .replace(' ', ''),
    );
    const exists = calendarDate(...text.slice(0, 10).split('-')) && !Number.isNaN(instant.getTime());
    return either(exists ? dateIn(instant, timezone) : null);
  }
  if (SPREADSHEET_DAY.test(text))
    return either(new Date(SPREADSHEET_EPOCH + Number(text) * DAY).toISOString().slice(0, 10));

  const date = text.replace(TIME_OF_DAY, '').replace(/^(20\d\d)(\d\d)(\d\d)$/, '$1-$2-$3');
  const parts = date.split(/\.? de |[\s,./-]+/i);
  const [first = '', second, third] = parts;
  if (parts.length !== 3) return either(null);
  if (first.length === 4 && !monthNamed(first))
    return either(calendarDate(first, monthNamed(second) ?? second, third));
  if (monthNamed(second)) return either(calendarDate(third, monthNamed(second), first));
  if (monthNamed(first)) return either(calendarDate(third, monthNamed(first), second));
  return { DAY_FIRST: calendarDate(third, second, first), MONTH_FIRST: calendarDate(third, first, second) };
}
