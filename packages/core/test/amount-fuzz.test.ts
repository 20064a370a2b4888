import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromDecimal, MAX_AMOUNT } from '../src/money.ts';
import { readTypedAmount } from '../src/typed-amount.ts';

const piece = fc.oneof(
  fc.stringMatching(/^\d{1,20}$/),
  fc.constantFrom('.', ',', '-', '+', ' ', 'e9', '0x', 'R$', 'Infinity', 'NaN', '\0', '٣'),
  fc.string({ unit: 'binary', maxLength: 2 }),
);
const text = fc.array(piece, { maxLength: 5 }).map((pieces) => pieces.join(''));
const currency = fc.constantFrom('BRL', 'JPY', 'KWD');

test('any text is refused, or read as whole minor units within the limit', () => {
  fc.assert(
    fc.property(text, currency, fc.constantFrom('pt', 'en', 'es'), (typed, code, locale) => {
      const { amount, readings = [] } = readTypedAmount(typed, code, locale);
      for (const read of [amount ?? 0, ...readings, fromDecimal(typed, code) ?? 0])
        expect(Number.isInteger(read) && Math.abs(read) <= MAX_AMOUNT, typed).toBe(true);
    }),
    { seed: 8, numRuns: 3000 },
  );
});
