import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatMoney, fromDecimal, MAX_AMOUNT, share, toDecimal } from '../src/money.ts';

const amounts = fc.integer({ min: 0, max: MAX_AMOUNT });

test('an amount survives being written as a decimal, in any number of digits', () => {
  fc.assert(
    fc.property(amounts, fc.constantFrom('BRL', 'JPY', 'KWD'), (amount, currency) => {
      expect(fromDecimal(toDecimal({ amount, currency }), currency)).toBe(amount);
    }),
    { seed: 1 },
  );
});

test.each([
  ['109.9', 10990],
  ['0.07', 7],
  ['5', 500],
  ['1.100', 110],
  ['1.005', null],
  ['1e3', null],
  ['-1', null],
  ['', null],
])('the decimal %j is %j centavos', (text, amount) => {
  expect(fromDecimal(text, 'BRL')).toBe(amount);
});

test('a share rounds half up, and is exact where floats are not', () => {
  expect([share(450, 15, 100), share(1, 50, 100), share(1, 49, 100)]).toEqual([68, 1, 0]);
  expect(share(MAX_AMOUNT, 999_999, 1_000_000)).toBe(9_999_989_999_999);
});

test("money is shown with its currency's own decimals", () => {
  expect(formatMoney({ amount: 450, currency: 'USD' }, 'en-US')).toBe('$4.50');
  expect(formatMoney({ amount: 450, currency: 'JPY' }, 'en-US')).toBe('¥450');
  expect(formatMoney({ amount: -123_456, currency: 'BRL' }, 'pt-BR')).toBe('-R$\u00a01.234,56');
});
