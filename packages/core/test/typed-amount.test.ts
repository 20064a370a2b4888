import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { intlLocale } from '../src/locale.ts';
import { formatMoney, MAX_AMOUNT } from '../src/money.ts';
import { readTypedAmount } from '../src/typed-amount.ts';
import { LOCALES } from '../src/vocabulary.ts';

fc.configureGlobal({ seed: 1, numRuns: 1000 });

describe.each(LOCALES)('readTypedAmount in %s', (locale) => {
  it.each([
    ['1.234,56', 'BRL', 123456],
    ['1,234.56', 'BRL', 123456],
    ['1\u202f234,56', 'BRL', 123456],
    ['R$ 49,90', 'BRL', 4990],
    [' r$\u00a049,9 ', 'BRL', 4990],
    ['49.90', 'BRL', 4990],
    ['49,90 BRL', 'BRL', 4990],
    ['49', 'BRL', 4900],
    [',5', 'BRL', 50],
    ['0.500', 'BRL', 50],
    ['0', 'BRL', 0],
    ['1.234.567', 'BRL', 123456700],
    ['US$ 9', 'USD', 900],
    ['$9.00', 'USD', 900],
    ['9,99 €', 'EUR', 999],
    ['$1.000', 'CLP', 1000],
    ['0.125', 'KWD', 125],
  ])('reads %j in %s', (text, currency, amount) =>
    expect(readTypedAmount(text, currency, locale)).toEqual({ kind: 'amount', amount }),
  );

  it.each([
    '',
    'R$',
    ',',
    '-5',
    '5-',
    '(5)',
    'US$ 9',
    '$9',
    '9 €',
    '1e3',
    '49 90',
    '1,23,4',
    '1.234.56',
    '1234.567',
    '9'.repeat(14),
  ])('refuses %j in BRL', (text) =>
    expect(readTypedAmount(text, 'BRL', locale)).toEqual({ kind: 'invalid' }),
  );

  it('reads back any amount that we print', () => {
    const amounts = fc.oneof(fc.nat(1_000_000), fc.integer({ min: 0, max: MAX_AMOUNT }));
    fc.assert(
      fc.property(amounts, fc.constantFrom('BRL', 'USD', 'EUR', 'MXN', 'JPY'), (amount, currency) => {
        const text = formatMoney({ amount, currency }, intlLocale(locale));
        expect(readTypedAmount(text, currency, 'pt')).toEqual({ kind: 'amount', amount });
      }),
    );
  });
});

it('asks whether three last digits are thousands, the likelier reading first', () => {
  expect(readTypedAmount('1.234', 'BRL', 'pt')).toEqual({ kind: 'ambiguous', readings: [123400, 123] });
  expect(readTypedAmount('1.500', 'USD', 'en')).toEqual({ kind: 'ambiguous', readings: [150, 150000] });
  expect(readTypedAmount('1,234', 'KWD', 'en')).toEqual({ kind: 'ambiguous', readings: [1234000, 1234] });
});

it('never reads an amount that has other digits than were typed', () => {
  const significant = (text) => text.replace(/\D/g, '').replace(/^0+|0+$/g, '');
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...'0123456789..,, -') }), (text) => {
      const read = readTypedAmount(text, 'BRL', 'pt');
      if (read.kind === 'amount') expect(significant(String(read.amount))).toBe(significant(text));
    }),
  );
});
