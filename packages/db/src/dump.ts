import type { Pool, PoolClient } from 'pg';
import { to as copyTo } from 'pg-copy-streams';
import { z } from 'zod';

export const dumpHeader = z.object({
  format: z.literal('paggo-backup/1'),
  takenAt: z.coerce.date(),
  migrations: z.array(z.string()),
  /** In the order of their data. */
  tables: z.array(z.object({ name: z.string(), columns: z.array(z.string()) })),
  sequences: z.array(z.object({ name: z.string(), value: z.string() })),
  /** The writer's own remarks. */
  labels: z.record(z.string(), z.string()),
});
export type DumpHeader = z.output<typeof dumpHeader>;
export type Table = DumpHeader['tables'][number];

/** Ends each table's rows. In COPY's text format no row can look like it. */
export const END_OF_TABLE = '\\.\n';

const TABLES = `
  SELECT c.relname AS name, array_agg(a.attname::text ORDER BY a.attnum) AS columns
  FROM pg_class c JOIN pg_attribute a ON a.attrelid = c.oid
  WHERE c.relnamespace = current_schema()::regnamespace AND c.relkind = 'r' AND c.relname <> '_prisma_migrations'
    AND a.attnum > 0 AND NOT a.attisdropped AND a.attgenerated = ''
  GROUP BY c.relname ORDER BY c.relname`;
const SEQUENCES = `
  SELECT sequencename AS name, last_value::text AS value FROM pg_sequences
  WHERE schemaname = current_schema() AND last_value IS NOT NULL`;
const MOMENT = `
  SELECT now() AS "takenAt", array_agg(migration_name::text ORDER BY migration_name) AS migrations
  FROM _prisma_migrations WHERE finished_at IS NOT NULL AND rolled_back_at IS NULL`;

export function copyTarget(client: PoolClient, { name, columns }: Table): string {
  return `${client.escapeIdentifier(name)} (${columns.map((column) => client.escapeIdentifier(column)).join(', ')})`;
}

/** All the data as of one instant, while writers go on: a line of JSON, then each table in COPY's text format. */
export async function* dump(pool: Pool, labels: DumpHeader['labels']): AsyncGenerator<Buffer | string> {
  const client = await pool.connect();
  try {
    await client.query("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; SET LOCAL DateStyle = 'ISO'");
    const header = dumpHeader.parse({
      format: 'paggo-backup/1',
      ...(await client.query(MOMENT)).rows[0],
      tables: (await client.query(TABLES)).rows,
      sequences: (await client.query(SEQUENCES)).rows,
      labels,
    });
    yield `${JSON.stringify(header)}\n`;
    for (const table of header.tables) {
      yield* client.query(copyTo(`COPY ${copyTarget(client, table)} TO STDOUT`));
      yield END_OF_TABLE;
    }
  } finally {
    // Closing the session ends the transaction, and any COPY that a failure left open.
    client.release(true);
  }
}
