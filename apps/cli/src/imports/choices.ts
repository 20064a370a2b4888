import { createInterface } from 'node:readline/promises';
import type { DateOrder } from '@paggo/core/import/dates';
import { comparable, IMPORT_FIELDS } from '@paggo/core/import/fields';
import type { Choices, Layout } from '@paggo/domain/imports/layout';
import { SetupError } from '../setup-error.ts';

export interface ImportOptions {
  dryRun?: boolean;
  dates?: 'dmy' | 'mdy';
  /** Each is `HEADER=field`. */
  column?: string[];
  url?: string;
}

const ORDERS: Record<string, DateOrder> = { dmy: 'DAY_FIRST', mdy: 'MONTH_FIRST' };

export function choicesOf({ dates, column = [] }: ImportOptions, headers: string[]): Choices {
  const columns = column.map((text) => {
    const [, header = '', name] = /^(.*)=(\w*)$/.exec(text) ?? [];
    const field = IMPORT_FIELDS.find((known) => known.toLowerCase() === name?.toLowerCase()) ?? null;
    if (!field && name !== '')
      throw new SetupError(
        `--column ${text}: write HEADER=field, or HEADER= to ignore it. The fields are ${IMPORT_FIELDS.join(', ')}.`,
      );
    const position = headers.map(comparable).indexOf(comparable(header)) + 1;
    if (position === 0)
      throw new SetupError(`--column ${text}: the file's headers are ${headers.join(', ')}.`);
    return { position, field };
  });
  return { columns, dateOrder: ORDERS[dates ?? ''] ?? null };
}

/** Asks at a terminal. Anywhere else it stops, since a guess could bill a month early. */
export async function settleDateOrder({ dateOrder, ambiguousDate }: Layout): Promise<DateOrder | null> {
  if (dateOrder || !ambiguousDate) return dateOrder;
  const doubt = `The date ${ambiguousDate} could have the day or the month first`;
  if (process.stdin.isTTY) {
    const terminal = createInterface({ input: process.stdin, output: process.stderr });
    const answer = await terminal.question(`${doubt}. Type dmy or mdy: `).finally(() => terminal.close());
    const order = ORDERS[answer.trim().toLowerCase()];
    if (order) return order;
  }
  throw new SetupError(`${doubt}. Say which with --dates dmy or --dates mdy.`);
}
