import { formatDate, formatDateTime } from '@paggo/core/describe';
import { intlLocale } from '@paggo/core/locale';
import { formatMoney, type Money } from '@paggo/core/money';
import type { Locale } from '@paggo/core/vocabulary';
import type { Block } from './blocks.ts';
import type { Envelope } from './envelope.ts';

export type Translations<Text = string> = Record<Locale, Text>;

/** The envelope, with the means to write in its language and time zone. */
export interface Writer extends Envelope {
  say<Text>(translations: Translations<Text>): Text;
  money(money: Money): string;
  date(date: Date): string;
  dateTime(date: Date): string;
}

/** What a template returns. Null blocks are left out. */
export interface Draft {
  subject: string;
  blocks: (Block | null)[];
}

export interface Message {
  subject: string;
  blocks: Block[];
  footer: string[];
}

export function writerFor(envelope: Envelope): Writer {
  const { locale, timezone } = envelope;
  return {
    ...envelope,
    say: (translations) => translations[locale],
    money: (money) => formatMoney(money, intlLocale(locale)),
    date: (date) => formatDate(date, locale, timezone),
    dateTime: (date) => formatDateTime(date, locale, timezone),
  };
}

export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029 ]+/gu, ' ').trim();
}
