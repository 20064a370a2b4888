import { DATE_ORDERS, type DateOrder, readDate } from '@paggo/core/import/dates';
import { IMPORT_FIELDS, type ImportField, matchHeaders } from '@paggo/core/import/fields';
import { IMPORT_LIMITS } from '@paggo/core/import/limits';
import { z } from 'zod';
import { optional, wholeNumber } from '../platform/input.ts';
import { Refusal, refuseField } from '../platform/refusal.ts';
import type { CsvTable } from './csv-table.ts';
import { fitToShow } from './row-cells.ts';

export const importField = z.enum(IMPORT_FIELDS);

/** What a person can say about a file, where its reading would otherwise be found from the file itself. */
export const choicesInput = z.object({
  dateOrder: optional(z.enum(DATE_ORDERS)),
  columns: optional(
    z.array(z.object({ position: wholeNumber(1, 1000), field: optional(importField) })).max(1000),
  ),
});
export type Choices = z.output<typeof choicesInput>;

/** How a file is read. */
export const storedLayout = z.object({
  encoding: z.string(),
  delimiter: z.string(),
  headerLine: z.number(),
  columns: z.array(
    z.object({
      position: z.number(),
      header: z.string(),
      example: z.string(),
      field: importField.nullable(),
    }),
  ),
  dateOrder: z.enum(DATE_ORDERS).nullable(),
  /** A date that can be read both ways, when the file does not settle which. */
  ambiguousDate: z.string().nullable(),
  decimalMark: z.enum([',', '.']).nullable(),
});
export type Layout = z.output<typeof storedLayout>;

function fieldsByColumn({ header }: CsvTable, { columns }: Choices): (ImportField | null)[] {
  const matched = matchHeaders(header.cells);
  const chosen = new Map(columns?.map(({ position, field }) => [position - 1, field]));
  const chosenFields = [...chosen.values()].filter((field) => field !== null);
  if (new Set(chosenFields).size < chosenFields.length)
    throw refuseField('FIELD_REPEATED', 'columns', 'Two columns are set to the same field.');
  if ([...chosen.keys()].some((index) => index >= header.cells.length))
    throw refuseField('INVALID_INPUT', 'columns', `The file has ${header.cells.length} columns.`);
  const unchosen = IMPORT_FIELDS.filter((field) => !chosenFields.includes(field));
  return header.cells.map(
    (_, index) =>
      (chosen.has(index) ? chosen.get(index) : unchosen.find((field) => matched[field] === index)) ?? null,
  );
}

function onlyOne<Value>(values: Set<Value>): Value | null {
  return values.size === 1 ? ([...values][0] ?? null) : null;
}

/** Reads every row once, since a single date or price anywhere can settle how all are written. */
export async function surveyTable(table: CsvTable, choices: Choices): Promise<Layout> {
  const fields = fieldsByColumn(table, choices);
  const [dateColumn, priceColumn] = [fields.indexOf('nextBillingDate'), fields.indexOf('price')];
  const examples = fields.map(() => '');
  const orders = new Set<DateOrder>();
  const marks = new Set<',' | '.'>();
  let twoWayDate: string | null = null;
  let count = 0;

  for await (const { cells } of table.rows()) {
    if (++count > IMPORT_LIMITS.rows)
      throw new Refusal(
        'TOO_MANY_ROWS',
        `A file can have at most ${IMPORT_LIMITS.rows.toLocaleString('en')} rows. Split this one.`,
      );
    for (const index of examples.keys()) examples[index] ||= fitToShow(cells[index] ?? '');
    const date = cells[dateColumn] ?? '';
    const { DAY_FIRST, MONTH_FIRST } = readDate(date, 'UTC');
    if (DAY_FIRST && MONTH_FIRST) twoWayDate ??= DAY_FIRST === MONTH_FIRST ? null : date;
    else if (DAY_FIRST || MONTH_FIRST) orders.add(DAY_FIRST ? 'DAY_FIRST' : 'MONTH_FIRST');
    const mark = /([.,])\d\d?\D*$/.exec(cells[priceColumn] ?? '')?.[1];
    if (mark === ',' || mark === '.') marks.add(mark);
  }
  if (count === 0) throw new Refusal('NO_ROWS', 'The file has a header, and no rows below it.');

  const { encoding, delimiter, header } = table;
  const shownOrder = onlyOne(orders);
  return {
    encoding,
    delimiter,
    headerLine: header.line,
    columns: fields.map((field, index) => ({
      position: index + 1,
      header: fitToShow(header.cells[index] ?? ''),
      example: examples[index] ?? '',
      field,
    })),
    dateOrder: choices.dateOrder ?? shownOrder,
    ambiguousDate: shownOrder ? null : twoWayDate,
    decimalMark: onlyOne(marks),
  };
}

export function refuseUnlessDatesAreClear({ dateOrder, ambiguousDate }: Layout): void {
  if (ambiguousDate && !dateOrder)
    throw refuseField(
      'AMBIGUOUS_DATES',
      'dateOrder',
      `Say whether the day or the month comes first in ${ambiguousDate}.`,
    );
}
