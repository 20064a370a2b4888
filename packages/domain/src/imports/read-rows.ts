import { createHash } from 'node:crypto';
import { type ImportProblem, stopsRow } from '@paggo/core/import/problems';
import type { CsvTable } from './csv-table.ts';
import type { Entry } from './entry.ts';
import { UNREADABLE } from './file-text.ts';
import type { Layout } from './layout.ts';
import { readBuyer } from './read-buyer.ts';
import { readSubscription } from './read-subscription.ts';
import { RowCells } from './row-cells.ts';
import { checkAgainstShop, type Shop } from './shop.ts';

export interface ReadRow {
  line: number;
  /** Null when a problem stops the row. */
  entry: Entry | null;
  problems: ImportProblem[];
}

/** An unquoted comma, as in 49,90, moves every later cell one column on. */
function hasShifted(cells: string[], { columns, delimiter }: Layout): boolean {
  if (cells.length <= columns.length) return false;
  const afterPrice = columns.find(({ field }) => field === 'price')?.position ?? -1;
  return (
    cells.slice(columns.length).some(Boolean) ||
    (delimiter === ',' && /^\d\d?$/.test(cells[afterPrice] ?? ''))
  );
}

function readEntry(row: RowCells, layout: Layout, shop: Shop | null): Entry | null {
  const person = readBuyer(row);
  const currency = shop?.productNamed(row.text('product'))?.currency;
  const read = readSubscription(row, { layout, currency, timezone: shop?.timezone ?? 'UTC' });
  if (!person) return null;
  const subscription = read && shop ? checkAgainstShop(row, shop, person.buyer, read) : read;
  return row.problems.some(stopsRow) ? null : { ...person, subscription };
}

/** Short, since one is kept for every row. */
function fingerprintOf({ buyer, subscription }: Entry): string {
  const product = subscription?.productId ?? subscription?.productName.toLowerCase();
  return createHash('sha256').update(`${buyer.email} ${product}`).digest().toString('latin1', 0, 12);
}

/** Each row as it is understood. Without a shop, only what the file itself can show is checked. */
export async function* readRows(table: CsvTable, layout: Layout, shop: Shop | null): AsyncGenerator<ReadRow> {
  const columns = new Map(layout.columns.map(({ field }, index) => [field, index]));
  const fields = layout.columns.flatMap(({ field }) => field ?? []);
  const seen = new Set<string>();
  for await (const { line, cells } of table.rows()) {
    const row = new RowCells(cells, columns);
    let entry = hasShifted(cells, layout) ? row.note('EXTRA_CELLS', null) : readEntry(row, layout, shop);
    for (const field of fields) if (row.text(field).includes(UNREADABLE)) row.note('DAMAGED_TEXT', field);
    const fingerprint = entry && fingerprintOf(entry);
    if (fingerprint && seen.has(fingerprint)) entry = row.note('REPEATED', 'email');
    else if (fingerprint) seen.add(fingerprint);
    yield { line, entry, problems: row.problems };
  }
}
