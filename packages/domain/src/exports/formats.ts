import { toDecimal } from '@paggo/core/money';
import { stringify } from 'csv-stringify/sync';
import type { Cell, ExportLanguage, Sheet } from './columns.ts';

/** Excel reads a file with the separators of the computer's region, and as UTF-8 only after this mark. */
const DIALECTS = { en: { delimiter: ',', decimal: '.' }, pt: { delimiter: ';', decimal: ',' } };
const BYTE_ORDER_MARK = '\uFEFF';

const STARTS_A_FORMULA = /^(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;
/** As a number, it would lose its leading zero or its last digits. */
const FRAGILE_DIGITS = /^(?:0\d+|\d{12,}|\d+e\d+)$/i;

function asText(text: string): string {
  return STARTS_A_FORMULA.test(text) || FRAGILE_DIGITS.test(text) ? `'${text}` : text;
}

export async function* writeCsv(
  { columns, batches }: Sheet,
  language: ExportLanguage,
  timeZone: string,
): AsyncGenerator<string> {
  const { delimiter, decimal } = DIALECTS[language];
  const options = { delimiter, record_delimiter: '\r\n', quoted_match: /[\r\n\t;]/ };
  // Swedish writes 2031-01-24 12:00:00, which Excel takes for a date in every region.
  const clock = new Intl.DateTimeFormat('sv-SE', { timeZone, dateStyle: 'short', timeStyle: 'medium' });

  function write(cell: Cell): string {
    if (cell === null || cell === undefined) return '';
    if (typeof cell === 'string') return asText(cell);
    if (typeof cell !== 'object') return String(Number(cell));
    return cell instanceof Date ? clock.format(cell) : toDecimal(cell).replace('.', decimal);
  }

  yield BYTE_ORDER_MARK + stringify([columns.map((column) => column[language])], options);
  for await (const batch of batches)
    yield stringify(
      batch.map((row) => row.map(write)),
      options,
    );
}

function asJson(cell: Cell): unknown {
  return cell && typeof cell === 'object' && 'amount' in cell ? cell.amount : (cell ?? null);
}

/** One array, with a record on each line. Amounts are in minor units, as in the API. */
export async function* writeJson({ columns, batches }: Sheet): AsyncGenerator<string> {
  let separator = '\n';
  yield '[';
  for await (const batch of batches) {
    const records = batch.map((row) =>
      JSON.stringify(Object.fromEntries(columns.map(({ key }, index) => [key, asJson(row[index])]))),
    );
    yield separator + records.join(',\n');
    separator = ',\n';
  }
  yield '\n]\n';
}
