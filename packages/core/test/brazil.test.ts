import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  addBankDays,
  boletoSettledBy,
  isBankDay,
  onOrAfterBankDay,
  withdrawalLastDay,
} from '../src/brazil/bank-days.ts';
import { barcodeFromLine, formatBoletoLine } from '../src/brazil/boleto.ts';
import { isPixCode, pixChecksum } from '../src/brazil/pix.ts';

fc.configureGlobal({ seed: 1, numRuns: 300 });

describe('bank days', () => {
  const dayOf = (year, day) => new Date(Date.UTC(year, 0, day));
  const toText = (date) => date.toISOString().slice(0, 10);

  it('closes on these weekdays of 2026', () => {
    const closed = Array.from({ length: 365 }, (_, day) => dayOf(2026, day + 1))
      .filter((date) => date.getUTCDay() % 6 !== 0 && !isBankDay(toText(date)))
      .map((date) => toText(date).slice(5));
    expect(closed.join(' ')).toBe(
      '01-01 02-16 02-17 04-03 04-21 05-01 06-04 09-07 10-12 11-02 11-20 12-25 12-31',
    );
  });

  it.each(['2027-03-26', '2028-04-14', '2031-04-11', '2038-04-23', '2049-04-16', '2076-04-17'])(
    'closes on Good Friday %s',
    (date) => expect(isBankDay(date)).toBe(false),
  );

  it.each([
    ['2026-12-25', '2026-12-28', '2027-01-04'],
    ['2027-02-06', '2027-02-10', '2027-02-15'],
    ['2027-03-01', '2027-03-01', '2027-03-04'],
  ])('a boleto due %s is on time until %s and settled by %s', (due, onTime, settled) => {
    expect(onOrAfterBankDay(due)).toBe(onTime);
    expect(boletoSettledBy(due)).toBe(settled);
  });

  it('extends a withdrawal period only when it ends on a closed day', () => {
    expect(withdrawalLastDay('2026-12-18', 7)).toBe('2026-12-28');
    expect(withdrawalLastDay('2026-12-21', 7)).toBe('2026-12-28');
  });

  it('counts forwards and backwards alike', () => {
    fc.assert(
      fc.property(fc.nat(20_000), fc.nat(30), (day, count) => {
        const start = onOrAfterBankDay(toText(dayOf(2026, day)));
        const end = addBankDays(start, count);
        expect(isBankDay(end)).toBe(true);
        expect(addBankDays(end, -count)).toBe(start);
      }),
    );
  });

  it.each(['2027-02-30', '25/12/2026', '2026-12-25T10:00:00Z', ''])('refuses %j', (date) =>
    expect(() => onOrAfterBankDay(date)).toThrow('Not a YYYY-MM-DD date'),
  );
});

describe.each([
  ['00190.00009 01234.567004 00000.001172 5 16710000009990', '00195167100000099900000001234567000000000117'],
  ['00190.50095 40144.816069 06809.350314 3 37370000000100', '00193373700000001000500940144816060680935031'],
])('the boleto %s', (line, barcode) => {
  const digits = line.replace(/\D/g, '');

  it('gives its barcode and its printed form', () => {
    expect([barcodeFromLine(line), barcodeFromLine(digits)]).toEqual([barcode, barcode]);
    expect(formatBoletoLine(digits)).toBe(line);
  });

  it('is refused with any one digit changed', () => {
    fc.assert(
      fc.property(fc.nat(46), fc.integer({ min: 1, max: 9 }), (at, shift) => {
        const changed = digits.slice(0, at) + ((Number(digits[at]) + shift) % 10) + digits.slice(at + 1);
        expect(barcodeFromLine(changed)).toBeNull();
      }),
    );
  });

  it('is not confused with its barcode', () => {
    expect(barcodeFromLine(barcode)).toBeNull();
    expect(formatBoletoLine(barcode)).toBe(barcode);
  });
});

describe('Pix codes', () => {
  const body =
    '00020126580014br.gov.bcb.pix0136123e4567-e12b-12d1-a456-4266554400005204000053039865802BR5913Fulano de Tal6008BRASILIA62070503***6304';
  const code = `${body}1D3D`;

  it('accepts the central bank’s example, and a checksum with a leading zero', () => {
    expect(pixChecksum('123456789')).toBe('29B1');
    expect(isPixCode(code)).toBe(true);
    expect(isPixCode(`${body.replace('5802BR', '540513.905802BR')}0D24`)).toBe(true);
  });

  it.each([
    ['5913', '5914'],
    ['bcb.pix', 'bcb.pax'],
    ['5303986', '5303840'],
    ['5802BR', ''],
    ['000201', '000202'],
  ])('refuses %s turned into %j, even under a correct checksum', (from, to) => {
    const changed = body.replace(from, to);
    expect(isPixCode(changed + pixChecksum(changed))).toBe(false);
  });

  it('refuses a code that is cut short or has one character changed', () => {
    const character = fc.string({ minLength: 1, maxLength: 1 });
    fc.assert(
      fc.property(fc.nat(code.length - 1), character, (at, typed) => {
        expect(isPixCode(code.slice(0, at))).toBe(false);
        expect(isPixCode(code.slice(0, at) + typed + code.slice(at + 1))).toBe(typed === code[at]);
      }),
    );
  });
});
