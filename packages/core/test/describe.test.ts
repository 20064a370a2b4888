import { describe, expect, it } from 'vitest';
import {
  describeDecline,
  describePeriod,
  describeTerms,
  formatDate,
  formatDateTime,
} from '../src/describe.ts';
import { pickLocale } from '../src/locale.ts';
import { DECLINE_REASONS, LOCALES } from '../src/vocabulary.ts';

describe('describeTerms', () => {
  const usd = (amount) => ({ amount, currency: 'USD' });
  const first = { amount: usd(450), from: new Date('2031-01-31T15:00Z'), times: 1 };
  const renewals = { amount: usd(900), from: new Date('2031-02-28T15:00Z'), times: null };
  const plan = {
    today: usd(0),
    later: [first, renewals],
    period: { cycle: 'MONTHLY', interval: 1 },
    trialDays: 7,
    timezone: 'America/Sao_Paulo',
  };

  it.each([
    [
      'en',
      'Free for 7 days, then $4.50 on Jan 31, 2031, then $9.00 every month from Feb 28, 2031, until you cancel.',
    ],
    [
      'pt',
      'Grátis por 7 dias, depois US$ 4,50 em 31 de janeiro de 2031, depois US$ 9,00 por mês a partir de 28 de fevereiro de 2031, até você cancelar.',
    ],
    [
      'es',
      'Gratis durante 7 días, luego 4,50 US$ el 31 de enero de 2031, luego 9,00 US$ cada mes a partir del 28 de febrero de 2031, hasta que canceles.',
    ],
  ])('states a trial and a reduced first payment in %s', (locale, terms) =>
    expect(describeTerms(plan, locale).replaceAll('\u00a0', ' ')).toBe(terms),
  );

  it.each([
    [{ today: usd(900), trialDays: 0, later: [] }, '$9.00 today. Nothing is charged after that.'],
    [
      { trialDays: 0, later: [{ ...renewals, times: 11 }] },
      'Nothing to pay today, then 11 payments of $9.00, one every month from Feb 28, 2031. Nothing is charged after that.',
    ],
    [
      { today: usd(500), trialDays: 1, later: [renewals] },
      '$5.00 today, with the subscription free for 1 day, then $9.00 every month from Feb 28, 2031, until you cancel.',
    ],
  ])('states other starts and ends (%#)', (change, terms) =>
    expect(describeTerms({ ...plan, ...change }, 'en')).toBe(terms),
  );
});

it.each([
  ['MONTHLY', 1, 'en', 'every month'],
  ['QUARTERLY', 1, 'pt', 'a cada 3 meses'],
  ['QUARTERLY', 2, 'en', 'every 6 months'],
  ['YEARLY', 1, 'pt', 'por ano'],
  ['YEARLY', 2, 'es', 'cada 2 años'],
])('describes %s times %i in %s', (cycle, interval, locale, period) =>
  expect(describePeriod({ cycle, interval }, locale)).toBe(period),
);

it('has its own words for every decline in every language', () => {
  const reasons = [...DECLINE_REASONS, 'unavailable'];
  const texts = LOCALES.flatMap((locale) => reasons.map((reason) => describeDecline(reason, locale)));
  expect(new Set(texts).size).toBe(texts.length);
});

it('gives the date in the time zone asked for', () => {
  const at = new Date('2031-02-01T01:30Z');
  expect(formatDate(at, 'en', 'UTC')).toBe('Feb 1, 2031');
  expect(formatDate(at, 'en', 'America/Sao_Paulo')).toBe('Jan 31, 2031');
  expect(formatDateTime(at, 'pt', 'America/Sao_Paulo')).toMatch(/^31 de janeiro de 2031.*22:30 BRT$/);
});

it.each([
  [['pt-BR'], 'pt'],
  [['ES_mx'], 'es'],
  [['fr-FR,fr;q=0.9,en;q=0.5,es;q=0.8'], 'es'],
  [['pt;q=0, es;q=0.1'], 'es'],
  [[null, undefined, '', 'de', 'pt', 'es'], 'pt'],
  [['est', '*', ';;,q='], 'en'],
  [[], 'en'],
])('picks the language of %j', (hints, locale) => expect(pickLocale(...hints)).toBe(locale));
