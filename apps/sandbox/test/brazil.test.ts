import { expect, test } from 'vitest';
import { encodeBoleto } from '../src/brazil/boleto.ts';
import { bankDayFrom } from '../src/brazil/calendar.ts';
import { crc16, pixCode } from '../src/brazil/pix.ts';
import { isPunctuatedTaxId } from '../src/brazil/tax-id.ts';

const SAMPLE =
  '00020126580014br.gov.bcb.pix0136123e4567-e12b-12d1-a456-4266554400005204000053039865802BR5913Fulano de Tal6008BRASILIA62070503***6304';

test.each([
  ['123456789', '29B1'],
  [SAMPLE, '1D3D'],
  [SAMPLE.replace('5802BR', '540513.905802BR'), '0D24'],
])('CRC of %s', (text, crc) => expect(crc16(text)).toBe(crc));

test('a Pix code is a run of well-formed fields that ends in its CRC', () => {
  const code = pixCode({ id: 'a', amount: 1390 });
  const fields = {};
  for (let at = 0; at < code.length; at += 4 + Number(code.slice(at + 2, at + 4))) {
    fields[code.slice(at, at + 2)] = code.slice(at + 4, at + 4 + Number(code.slice(at + 2, at + 4)));
  }
  expect(fields).toMatchObject({
    '00': '01',
    53: '986',
    54: '13.90',
    58: 'BR',
    63: crc16(code.slice(0, -4)),
  });
});

test('encodes a boleto', () => {
  expect(encodeBoleto(9990, '2026-12-25', '0000001234567000000000117')).toMatchObject({
    barcode: '00195167100000099900000001234567000000000117',
    formattedLine: '00190.00009 01234.567004 00000.001172 5 16710000009990',
  });
  expect(encodeBoleto(100, '2007-12-31', '0500940144816060680935031').formattedLine).toBe(
    '00190.50095 40144.816069 06809.350314 3 37370000000100',
  );
});

test.each([
  ['2025-02-21', '9999'],
  ['2025-02-22', '1000'],
])('the due factor of %s is %s', (date, factor) => {
  expect(encodeBoleto(100, date, '0'.repeat(25)).barcode.slice(5, 9)).toBe(factor);
});

test.each([
  ['2026-12-25', '2026-12-28'],
  ['2027-02-06', '2027-02-10'],
  ['2031-04-11', '2031-04-14'],
  ['2031-01-24', '2031-01-24'],
])('a boleto due on %s may be paid on %s', (due, last) => expect(bankDayFrom(due)).toBe(last));

test('checks CPF and CNPJ digits', () => {
  const valid = ['123.456.789-09', '012.345.678-90', '11.222.333/0001-81', '12.ABC.345/01DE-35'];
  const invalid = ['123.456.789-00', '111.111.111-11', '12.ABC.345/01DE-36', '0'.repeat(14)];
  expect([...valid, ...invalid].filter(isPunctuatedTaxId)).toEqual(valid);
});
