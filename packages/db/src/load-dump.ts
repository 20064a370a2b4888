import { pipeline } from 'node:stream/promises';
import type { PoolClient } from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { copyTarget, type DumpHeader, dumpHeader, END_OF_TABLE } from './dump.ts';

export class DumpError extends Error {}

const BATCH_CHARACTERS = 65_536;
const FOREIGN_KEYS = `
  SELECT conrelid::regclass::text AS "table", quote_ident(conname) AS name, pg_get_constraintdef(oid) AS definition
  FROM pg_constraint WHERE contype = 'f' AND connamespace = current_schema()::regnamespace`;

export interface Dump {
  header: DumpHeader;
  lines: AsyncGenerator<string>;
}

/** With their line feeds. */
async function* linesOf(text: AsyncIterable<string>): AsyncGenerator<string> {
  let rest = '';
  for await (const chunk of text) {
    const lines = (rest + chunk).split('\n');
    rest = lines.pop() ?? '';
    for (const line of lines) yield `${line}\n`;
  }
}

export async function openDump(text: AsyncIterable<string>): Promise<Dump> {
  const lines = linesOf(text);
  const { value = '' } = await lines.next();
  try {
    return { header: dumpHeader.parse(JSON.parse(value)), lines };
  } catch {
    throw new DumpError('it is not a backup that this version of Paggo reads');
  }
}

async function* rowsOfTable({ lines }: Dump): AsyncGenerator<string> {
  let batch = '';
  for (let line = await lines.next(); line.value !== END_OF_TABLE; line = await lines.next()) {
    if (line.done) throw new DumpError('it ends too early');
    batch += line.value;
    if (batch.length < BATCH_CHARACTERS) continue;
    yield batch;
    batch = '';
  }
  if (batch) yield batch;
}

/**
 * Replaces the data of a database that has the dump's migrations, within the caller's transaction. Foreign keys
 * and triggers are set aside in ways that need no superuser, and the keys are checked as they come back.
 */
export async function loadDump(client: PoolClient, dump: Dump): Promise<void> {
  const { tables, sequences } = dump.header;
  const names = tables.map(({ name }) => client.escapeIdentifier(name));
  const { rows: keys } = await client.query<Record<'table' | 'name' | 'definition', string>>(FOREIGN_KEYS);
  for (const { table, name } of keys) await client.query(`ALTER TABLE ${table} DROP CONSTRAINT ${name}`);
  for (const name of names) await client.query(`ALTER TABLE ${name} DISABLE TRIGGER USER; TRUNCATE ${name}`);

  for (const table of tables) {
    await pipeline(rowsOfTable(dump), client.query(copyFrom(`COPY ${copyTarget(client, table)} FROM STDIN`)));
  }
  // Reading to the end is also what makes a compressed file prove its checksum.
  if (!(await dump.lines.next()).done) throw new DumpError('it has data after its last table');

  for (const { name, value } of sequences) {
    await client.query('SELECT setval(quote_ident($1), $2)', [name, value]);
  }
  for (const name of names) await client.query(`ALTER TABLE ${name} ENABLE TRIGGER USER; ANALYZE ${name}`);
  for (const { table, name, definition } of keys) {
    await client.query(`ALTER TABLE ${table} ADD CONSTRAINT ${name} ${definition}`);
  }
}
