import type { DayRange } from '@paggo/core/day-range';
import type { Db } from '@paggo/db';
import type { Subject } from './subjects.ts';

/** One merchant's tallies in one currency, with those that have no currency. */
export interface Ledger {
  db: Db;
  merchantId: string;
  currency: string;
}

export interface Total {
  label: string;
  detail: string;
  count: number;
  amount: number;
}

export const DAWN = '0001-01-01';
export const ALL_TIME: DayRange = { from: DAWN, to: '9999-12-31' };

/** Largest amount first. */
export function totalsIn(
  { db, merchantId, currency }: Ledger,
  subject: Subject,
  { from, to }: DayRange,
  limit: number | null = null,
): Promise<Total[]> {
  return db.$queryRaw`
    SELECT label, detail, sum(count)::float8 AS count, sum(amount)::float8 AS amount FROM tallies
    WHERE merchant_id = ${merchantId} AND subject = ${subject} AND day BETWEEN ${from}::date AND ${to}::date
      AND currency IN ('', ${currency})
    GROUP BY label, detail HAVING sum(count) <> 0 OR sum(amount) <> 0
    ORDER BY amount DESC, count DESC, label LIMIT ${limit}`;
}

/** The totals of each of some ranges, which follow one another without gaps. */
export async function totalsInEach(
  { db, merchantId, currency }: Ledger,
  subject: Subject,
  ranges: DayRange[],
): Promise<Total[][]> {
  const starts = ranges.map(({ from }) => from);
  const rows = await db.$queryRaw<(Total & { place: number })[]>`
    SELECT width_bucket(day, ${starts}::text[]::date[]) AS place, label, detail,
      sum(count)::float8 AS count, sum(amount)::float8 AS amount
    FROM tallies
    WHERE merchant_id = ${merchantId} AND subject = ${subject} AND currency IN ('', ${currency})
      AND day BETWEEN ${starts[0]}::date AND ${ranges.at(-1)?.to}::date
    GROUP BY place, label, detail`;
  const totals = ranges.map((): Total[] => []);
  for (const { place, ...total } of rows) totals[place - 1]?.push(total);
  return totals;
}

/** The answer for one range, from a function that takes many. */
export function onlyOf<Result>([result]: Result[]): Result {
  if (!result) throw new Error('A range gave no figures.');
  return result;
}

/** Adds up the totals that have one of these details, or all of them when none is named. */
export function sumOf(totals: Total[], what: 'count' | 'amount', ...details: string[]): number {
  return totals
    .filter(({ detail }) => details.length === 0 || details.includes(detail))
    .reduce((sum, total) => sum + total[what], 0);
}

/** Those that the merchant has had revenue in, busiest first. */
export async function currenciesOf(db: Db, merchantId: string): Promise<string[]> {
  const groups = await db.tally.groupBy({
    by: ['currency'],
    where: { merchantId, subject: { in: ['revenue', 'mrr'] satisfies Subject[] } },
    orderBy: [{ _sum: { count: 'desc' } }, { currency: 'asc' }],
  });
  return groups.map(({ currency }) => currency);
}
