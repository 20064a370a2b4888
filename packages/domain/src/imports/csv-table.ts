import { pipeline, Readable } from 'node:stream';
import { parseEmail } from '@paggo/core/buyer/email';
import { singleLine } from '@paggo/core/buyer/typed-text';
import { matchHeaders } from '@paggo/core/import/fields';
import { CsvError, parse } from 'csv-parse';
import { Refusal } from '../platform/refusal.ts';
import { detectEncoding, type Encoding, type FileBytes, textOf } from './file-text.ts';

export interface CsvRow {
  line: number;
  cells: string[];
}

export interface CsvTable {
  encoding: Encoding;
  delimiter: string;
  header: CsvRow;
  /** Those below the header, without empty ones. */
  rows(): AsyncGenerator<CsvRow>;
}

const DELIMITERS = [',', ';', '\t', '|'];
const HEADER_WITHIN_ROWS = 30;
const LONGEST_ROW = 64 * 1024;
const MOST_COLUMNS = 300;

/** Spreadsheets guard text as `="0123"` or `'+55`. */
function cleanCell(cell: string): string {
  return singleLine(cell).replace(/^="(.*)"$|^'(?=[\d+=@-])/, '$1');
}

async function* readRows(
  text: AsyncIterable<string>,
  delimiter: string,
  lenient = false,
): AsyncGenerator<CsvRow> {
  const parser = parse({
    // An error would also discard the rows that were parsed before it.
    skip_records_with_error: lenient,
    delimiter,
    record_delimiter: ['\r\n', '\n', '\r'],
    ltrim: true,
    relax_quotes: true,
    relax_column_count: true,
    max_record_size: LONGEST_ROW,
  });
  // A failure on either side reaches the loop below.
  const records: AsyncIterable<string[]> = pipeline(
    Readable.from(text, { highWaterMark: 1 }),
    parser,
    () => {},
  );
  let line = 1;
  for await (const record of records) {
    const cells = record.map(cleanCell);
    if (cells.some(Boolean)) yield { line, cells };
    line += record.join().split(/\r\n|\n|\r/).length;
  }
}

function headerScore({ cells }: CsvRow, next: CsvRow | undefined): number {
  if (cells.some(parseEmail)) return 0;
  const named = Object.keys(matchHeaders(cells.slice(0, MOST_COLUMNS))).length;
  const leadsData = next?.cells.some(parseEmail) ?? false;
  // Known names count most. Among unknown ones, the widest row that stands right above an address wins.
  return named > 0 || leadsData ? named * 1000 + (leadsData ? 1000 : 0) + cells.length : 0;
}

async function firstRows(rows: AsyncIterable<CsvRow>): Promise<CsvRow[]> {
  const first: CsvRow[] = [];
  try {
    for await (const row of rows) if (first.push(row) === HEADER_WITHIN_ROWS) break;
  } catch (error) {
    // A wrong delimiter can break the quoting. With the right one, reading the rows says where.
    if (!(error instanceof CsvError)) throw error;
  }
  return first;
}

async function* rowsBelow(header: CsvRow, rows: AsyncIterable<CsvRow>): AsyncGenerator<CsvRow> {
  const headerText = header.cells.join();
  let line = header.line;
  try {
    for await (const row of rows) {
      line = row.line;
      if (line > header.line && row.cells.join() !== headerText) yield row;
    }
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new Refusal(
      'BROKEN_QUOTES',
      `After line ${line}, a quotation mark is never closed, or a row is too long to be one.`,
    );
  }
}

/** Finds a file's encoding, its delimiter and its header, below any title. */
export async function openTable(file: FileBytes): Promise<CsvTable> {
  const encoding = await detectEncoding(file);
  let best = null;
  for (const delimiter of DELIMITERS) {
    const rows = await firstRows(readRows(textOf(file, encoding), delimiter, true));
    for (const [index, header] of rows.entries()) {
      const score = headerScore(header, rows[index + 1]);
      if (score > (best?.score ?? 0)) best = { score, delimiter, header };
    }
  }
  if (!best)
    throw new Refusal(
      'NO_HEADER',
      `No header was found in the first ${HEADER_WITHIN_ROWS} rows. Name the columns in one row, as in: email, name, product.`,
    );
  const { delimiter, header } = best;
  if (header.cells.length > MOST_COLUMNS)
    throw new Refusal('TOO_MANY_COLUMNS', `A file can have at most ${MOST_COLUMNS} columns.`);
  return {
    encoding,
    delimiter,
    header,
    rows: () => rowsBelow(header, readRows(textOf(file, encoding), delimiter)),
  };
}
