/** Wording that pages and messages share, so that a buyer reads the same thing in both. */
import { intlLocale } from './locale.ts';
import { formatMoney, type Money } from './money.ts';
import type { BillingCycle, DeclineReason, Locale } from './vocabulary.ts';

export interface Period {
  cycle: BillingCycle;
  interval: number;
}

/** A run of equal charges, one a period. `times` is null when it lasts until the buyer cancels. */
export interface LaterCharges {
  amount: Money;
  from: Date;
  times: number | null;
}

export interface Terms {
  today: Money;
  later: readonly LaterCharges[];
  period: Period;
  trialDays: number;
  timezone: string;
}

interface Wording {
  months(count: number): string;
  years(count: number): string;
  days(count: number): string;
  trial(days: string): string;
  today(amount: string): string;
  todayWithTrial(amount: string, days: string): string;
  nothingToday: string;
  once(amount: string, date: string): string;
  repeated(times: number, amount: string, period: string, date: string): string;
  untilCancelled(amount: string, period: string, date: string): string;
  separator: string;
  nothingAfter: string;
}

const WORDING: Record<Locale, Wording> = {
  en: {
    months: (count) => (count === 1 ? 'every month' : `every ${count} months`),
    years: (count) => (count === 1 ? 'every year' : `every ${count} years`),
    days: (count) => (count === 1 ? '1 day' : `${count} days`),
    trial: (days) => `Free for ${days}`,
    today: (amount) => `${amount} today`,
    todayWithTrial: (amount, days) => `${amount} today, with the subscription free for ${days}`,
    nothingToday: 'Nothing to pay today',
    once: (amount, date) => `${amount} on ${date}`,
    repeated: (times, amount, period, date) => `${times} payments of ${amount}, one ${period} from ${date}`,
    untilCancelled: (amount, period, date) => `${amount} ${period} from ${date}, until you cancel`,
    separator: ', then ',
    nothingAfter: 'Nothing is charged after that.',
  },
  pt: {
    months: (count) => (count === 1 ? 'por mês' : `a cada ${count} meses`),
    years: (count) => (count === 1 ? 'por ano' : `a cada ${count} anos`),
    days: (count) => (count === 1 ? '1 dia' : `${count} dias`),
    trial: (days) => `Grátis por ${days}`,
    today: (amount) => `${amount} hoje`,
    todayWithTrial: (amount, days) => `${amount} hoje, com a assinatura grátis por ${days}`,
    nothingToday: 'Nada a pagar hoje',
    once: (amount, date) => `${amount} em ${date}`,
    repeated: (times, amount, period, date) =>
      `${times} pagamentos de ${amount}, um ${period} a partir de ${date}`,
    untilCancelled: (amount, period, date) => `${amount} ${period} a partir de ${date}, até você cancelar`,
    separator: ', depois ',
    nothingAfter: 'Não há outras cobranças.',
  },
  es: {
    months: (count) => (count === 1 ? 'cada mes' : `cada ${count} meses`),
    years: (count) => (count === 1 ? 'cada año' : `cada ${count} años`),
    days: (count) => (count === 1 ? '1 día' : `${count} días`),
    trial: (days) => `Gratis durante ${days}`,
    today: (amount) => `${amount} hoy`,
    todayWithTrial: (amount, days) => `${amount} hoy, con la suscripción gratis durante ${days}`,
    nothingToday: 'Nada que pagar hoy',
    once: (amount, date) => `${amount} el ${date}`,
    repeated: (times, amount, period, date) =>
      `${times} pagos de ${amount}, uno ${period} a partir del ${date}`,
    untilCancelled: (amount, period, date) => `${amount} ${period} a partir del ${date}, hasta que canceles`,
    separator: ', luego ',
    nothingAfter: 'No hay más cobros.',
  },
};

const DECLINES: Record<DeclineReason | 'unavailable', Record<Locale, string>> = {
  insufficient_funds: {
    en: 'The card has insufficient funds.',
    pt: 'O cartão não tem saldo ou limite suficiente.',
    es: 'La tarjeta no tiene fondos suficientes.',
  },
  limit_exceeded: {
    en: 'The payment is over the limit that the bank set for this card.',
    pt: 'O pagamento passa do limite que o banco definiu para este cartão.',
    es: 'El pago supera el límite que el banco fijó para esta tarjeta.',
  },
  expired_card: {
    en: 'The card has expired.',
    pt: 'O cartão está vencido.',
    es: 'La tarjeta está vencida.',
  },
  incorrect_number: {
    en: 'The card number is incorrect.',
    pt: 'O número do cartão está incorreto.',
    es: 'El número de la tarjeta es incorrecto.',
  },
  incorrect_cvc: {
    en: 'The card’s security code is incorrect.',
    pt: 'O código de segurança do cartão está incorreto.',
    es: 'El código de seguridad de la tarjeta es incorrecto.',
  },
  invalid_data: {
    en: 'Some of the payment details were not accepted.',
    pt: 'Alguns dados do pagamento não foram aceitos.',
    es: 'No se aceptaron algunos datos del pago.',
  },
  invalid_installments: {
    en: 'The card does not allow this number of installments.',
    pt: 'O cartão não aceita esse número de parcelas.',
    es: 'La tarjeta no admite ese número de cuotas.',
  },
  authentication_required: {
    en: 'Your bank needs you to confirm this payment.',
    pt: 'Seu banco precisa que você confirme este pagamento.',
    es: 'Tu banco necesita que confirmes este pago.',
  },
  not_allowed: {
    en: 'This card cannot be used for this payment.',
    pt: 'Este cartão não pode ser usado neste pagamento.',
    es: 'Esta tarjeta no se puede usar para este pago.',
  },
  generic: {
    en: 'The bank declined the payment.',
    pt: 'O banco recusou o pagamento.',
    es: 'El banco rechazó el pago.',
  },
  unavailable: {
    en: 'We could not process the payment right now. You were not charged.',
    pt: 'Não conseguimos processar o pagamento agora. Nada foi cobrado.',
    es: 'No pudimos procesar el pago en este momento. No se te cobró nada.',
  },
};

const dateFormats = new Map<string, Intl.DateTimeFormat>();

function dateFormat(locale: Locale, timeZone: string, withTime: boolean): Intl.DateTimeFormat {
  const key = `${locale} ${timeZone} ${withTime}`;
  const format =
    dateFormats.get(key) ??
    new Intl.DateTimeFormat(intlLocale(locale), {
      timeZone,
      year: 'numeric',
      month: locale === 'en' ? 'short' : 'long',
      day: 'numeric',
      ...(withTime && { hour: 'numeric', minute: '2-digit', timeZoneName: 'short' }),
    });
  dateFormats.set(key, format);
  return format;
}

/** The month is a word, so that no reader can take it for the day. */
export function formatDate(date: Date, locale: Locale, timezone: string): string {
  return dateFormat(locale, timezone, false).format(date);
}

/** Names the time zone, which may not be the reader's. */
export function formatDateTime(date: Date, locale: Locale, timezone: string): string {
  return dateFormat(locale, timezone, true).format(date);
}

/** Reads well after an amount: "every month", "a cada 3 meses". */
export function describePeriod({ cycle, interval }: Period, locale: Locale): string {
  if (cycle === 'YEARLY') return WORDING[locale].years(interval);
  return WORDING[locale].months(cycle === 'QUARTERLY' ? 3 * interval : interval);
}

/** What went wrong, as whole sentences. What to do about it is for the page or message to add. */
export function describeDecline(reason: DeclineReason | 'unavailable', locale: Locale): string {
  return DECLINES[reason][locale];
}

function describeStart({ today, trialDays }: Terms, locale: Locale): string {
  const words = WORDING[locale];
  const days = words.days(trialDays);
  if (today.amount === 0) return trialDays > 0 ? words.trial(days) : words.nothingToday;
  const amount = formatMoney(today, intlLocale(locale));
  return trialDays > 0 ? words.todayWithTrial(amount, days) : words.today(amount);
}

function describeLater(charges: LaterCharges, terms: Terms, locale: Locale): string {
  const words = WORDING[locale];
  const amount = formatMoney(charges.amount, intlLocale(locale));
  const date = formatDate(charges.from, locale, terms.timezone);
  const period = describePeriod(terms.period, locale);
  if (charges.times === null) return words.untilCancelled(amount, period, date);
  return charges.times === 1 ? words.once(amount, date) : words.repeated(charges.times, amount, period, date);
}

/** What a buyer accepts: today's charge, the trial, and every later amount with its date. */
export function describeTerms(terms: Terms, locale: Locale): string {
  const words = WORDING[locale];
  const later = terms.later.map((charges) => describeLater(charges, terms, locale));
  const sentence = `${[describeStart(terms, locale), ...later].join(words.separator)}.`;
  return terms.later.at(-1)?.times === null ? sentence : `${sentence} ${words.nothingAfter}`;
}
