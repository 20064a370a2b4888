import { readFileSync } from 'node:fs';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { openTable } from '../src/imports/csv-table.ts';
import { surveyTable } from '../src/imports/layout.ts';
import { readRows } from '../src/imports/read-rows.ts';

/** The bytes arrive seven at a time, so that characters and line ends are split. */
async function read(content: string | Buffer, choices = {}, step = 7) {
  const bytes = Buffer.from(content);
  const table = await openTable(async function* () {
    for (let at = 0; at < bytes.length; at += step) yield bytes.subarray(at, at + step);
  });
  const layout = await surveyTable(table, { columns: null, dateOrder: null, ...choices });
  const rows = [];
  for await (const row of readRows(table, layout, null)) rows.push(row);
  return { layout, rows, codes: rows.map(({ problems }) => problems.map(({ code }) => code).join()) };
}

const HEADER = 'email;product;price;next billing date';
const row = (price: string, date = '2027-01-15', rest = '') =>
  `${crypto.randomUUID()}@example.com;Pro;${price};${date}${rest}`;
const file = (...rows: string[]) => [HEADER, ...rows].join('\n');

describe('a file as people save it', () => {
  const BRAZILIAN = [
    'Relatório de assinantes;;;',
    '',
    'E-MAIL;Nome Completo;CPF;Produto;Valor (R$);Próxima Cobrança;Desconto;Ciclos de desconto;Forma de pagamento',
    ';;;;',
    ' Test.One@Example.com ;"Test; “João”";1234567890;Curso;R$ 1.297,90;28/06/2027;20%;3;PIX',
    '',
  ].join('\r\n');

  test.each([
    ['UTF-8', Buffer.from(BRAZILIAN)],
    ['UTF-8 with a mark', Buffer.from(`\ufeff${BRAZILIAN}`)],
    ['UTF-16 with a mark', iconv.encode(BRAZILIAN, 'utf-16le', { addBOM: true })],
    ['UTF-16BE without one', iconv.encode(BRAZILIAN, 'utf-16be')],
    ['Windows-1252', iconv.encode(BRAZILIAN, 'windows-1252')],
    ['tabs and bare returns', Buffer.from(BRAZILIAN.replace(/;(?! “)/g, '\t').replaceAll('\n', ''))],
  ])('%s', async (_name, bytes) => {
    expect((await read(bytes)).rows).toMatchObject([
      {
        line: 5,
        problems: [],
        entry: {
          buyer: { email: 'test.one@example.com', name: 'Test; “João”', document: '01234567890' },
          subscription: {
            price: 129790,
            currency: 'BRL',
            nextBillingDate: '2027-06-28',
            percentOff: 20,
            discountCycles: 3,
            method: 'PIX',
          },
        },
      },
    ]);
  });

  test('a stray byte in UTF-8 spoils one cell, and is pointed out', async () => {
    const { rows, codes } = await read(
      Buffer.concat([
        Buffer.from('email,name\na@example.com,Conceição\nb@example.com,Jo'),
        Buffer.from('ão\n', 'latin1'),
      ]),
    );
    expect([rows[0].entry.buyer.name, codes]).toEqual(['Conceição', ['', 'DAMAGED_TEXT']]);
  });

  test('the sample has no problem', async () => {
    const { layout, codes } = await read(
      readFileSync(new URL('../../../docs/import-sample.csv', import.meta.url)),
    );
    expect(codes).toEqual(['', '', '', '']);
    expect(layout.columns.filter(({ field }) => !field)).toEqual([]);
  });

  test('unknown headers can be mapped', async () => {
    const { rows } = await read('Export\nWho,Address for mail\nTest,a@example.com', {
      columns: [
        { position: 1, field: 'name' },
        { position: 2, field: 'email' },
      ],
    });
    expect(rows[0].entry.buyer).toMatchObject({ name: 'Test', email: 'a@example.com' });
  });
});

describe('dates', () => {
  const dates = ({ rows }) => rows.map(({ entry }) => entry?.subscription.nextBillingDate);

  test('one date that can only be read one way settles the others', async () => {
    expect(dates(await read(file(row('9', '03/04/2027'), row('9', '04/13/2027'))))).toEqual([
      '2027-03-04',
      '2027-04-13',
    ]);
  });

  test('without one, or with both kinds, it asks', async () => {
    for (const others of [[], [row('9', '13/04/2027'), row('9', '04/13/2027')]]) {
      const { layout, codes } = await read(file(row('9', '03/04/2027'), ...others));
      expect([layout.ambiguousDate, layout.dateOrder, codes[0]]).toEqual([
        '03/04/2027',
        null,
        'AMBIGUOUS_DATE',
      ]);
    }
    expect(dates(await read(file(row('9', '03/04/2027')), { dateOrder: 'DAY_FIRST' }))).toEqual([
      '2027-04-03',
    ]);
  });

  test.each([
    '15.01.27',
    '15/1/2027 10:30:00',
    '2027/01/15',
    '2027-01-14T22:00:00-03:00',
    '15 de janeiro de 2027',
    'Jan 15, 2027',
    '46402',
  ])('%s', async (text) => {
    expect(dates(await read(file(row('9', text))))).toEqual(['2027-01-15']);
  });
});

test('1.234 is thousands only where other prices have decimal commas', async () => {
  expect((await read(file(row('1.234')))).codes).toEqual(['AMBIGUOUS_AMOUNT']);
  expect((await read(file(row('1.234'), row('49,90')))).rows[0].entry.subscription.price).toBe(123400);
});

test.each([
  ['INVALID_DATE', file(row('9', '31/02/2027'))],
  ['INVALID_AMOUNT', file(row('-9,00'))],
  ['MISSING', file(row(''))],
  ['EXTRA_CELLS', 'email,product,next billing date,price,notes\na@example.com,Pro,2027-01-15,49,90,'],
  ['NOT_RUNNING', `${HEADER};Status\n${row('9', '2027-01-15', ';Cancelada')}`],
  ['INVALID_DISCOUNT', `${HEADER};discount\n${row('90', '2027-01-15', ';10')}`],
  ['REPEATED', 'email\na@example.com\nA@example.com'],
])('a row is refused as %s', async (code, text) => {
  const { rows, codes } = await read(text);
  expect([rows.at(-1).entry, codes.at(-1)]).toEqual([null, code]);
});

test('a card number is refused, and is in nothing that is kept', async () => {
  const result = await read(
    `${HEADER};card id;notes\n${row('9', '2027-01-15', ';4242 4242 4242 4242;4242424242424242')}`,
  );
  expect(result.codes).toEqual(['CARD_NUMBER']);
  expect(JSON.stringify(result)).not.toMatch(/4242 ?4242/);
});

test.each([
  ['Save it as CSV', 'PK\x03\x04 a workbook'],
  ['No header', 'a@example.com,Test'],
  ['no rows below', HEADER],
  ['quotation mark is never closed', file(row('9'), row('"9'), row('9'))],
])('a file is refused: %s', (message, text) => expect(read(text)).rejects.toThrow(message));

test(
  'a file with too many rows is refused',
  () => expect(read(`email\n${'x\n'.repeat(100_001)}`, {}, 4096)).rejects.toThrow('at most 100,000 rows'),
  30_000,
);
