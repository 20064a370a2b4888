import type { Money } from '@paggo/core/money';

export const EXPORT_LANGUAGES = ['en', 'pt'] as const;
export type ExportLanguage = (typeof EXPORT_LANGUAGES)[number];

export type Cell = string | number | boolean | Date | Money | null | undefined;

/** Its key in JSON, its heading in each language's CSV, and its value. */
export type Column<Row> = [key: string, en: string, pt: string, read: (row: Row) => Cell];

export interface Sheet {
  columns: ({ key: string } & Record<ExportLanguage, string>)[];
  /** A batch at a time, read only when the last one has been taken. */
  batches: AsyncIterable<Cell[][]>;
}

export function sheetOf<Row>(columns: Column<Row>[], rows: AsyncIterable<Row[]>): Sheet {
  async function* batches(): AsyncGenerator<Cell[][]> {
    for await (const batch of rows) yield batch.map((row) => columns.map(([, , , read]) => read(row)));
  }
  return { columns: columns.map(([key, en, pt]) => ({ key, en, pt })), batches: batches() };
}

export function money(amount: bigint, { currency }: { currency: string }): Money {
  return { amount: Number(amount), currency };
}
