import { createHash } from 'node:crypto';
import { migrate, pendingMigrations } from '@paggo/db/migrate';
import { createPool } from '@paggo/db/pool';
import { expect, inject, onTestFinished, test } from 'vitest';
import { createDatabase } from '../support/services.ts';

const migration = (name, sql) => ({ name, sql, checksum: createHash('sha256').update(sql).digest('hex') });
const notes = migration('0001_notes', "CREATE TABLE notes (body text); INSERT INTO notes VALUES ('a;b');");
const tags = migration('0002_tags', 'CREATE TABLE tags (name text);');

async function emptyDatabase() {
  const url = await createDatabase(inject('services').postgresUrl, { template: 'template0' });
  const pool = createPool({ url: `${url}?options=${encodeURIComponent('-c TimeZone=America/Sao_Paulo')}` });
  onTestFinished(() => pool.end());
  return pool;
}

test('applies each migration once, however many processes try', async () => {
  const pool = await emptyDatabase();
  expect(await pendingMigrations(pool, [notes])).toEqual([notes]);
  const applied = await Promise.all([1, 2, 3].map(() => migrate(pool, [notes])));
  expect(applied.flat()).toEqual(['0001_notes']);
  expect(await migrate(pool, [notes, tags])).toEqual(['0002_tags']);
  expect((await pool.query('SELECT body FROM notes')).rows).toEqual([{ body: 'a;b' }]);
  // The release before, still running during an upgrade.
  expect(await pendingMigrations(pool, [notes])).toEqual([]);
});

test('a migration that fails leaves nothing behind, and can be corrected', async () => {
  const pool = await emptyDatabase();
  const broken = migration('0002_tags', `${tags.sql} SELECT 1 / 0;`);
  await expect(migrate(pool, [notes, broken])).rejects.toThrow(
    '0002_tags failed and was rolled back: division by zero',
  );
  expect(await migrate(pool, [notes, tags])).toEqual(['0002_tags']);
});

test('refuses a migration that was edited after it was applied', async () => {
  const pool = await emptyDatabase();
  await migrate(pool, [notes]);
  await expect(migrate(pool, [migration('0001_notes', 'SELECT 1;'), tags])).rejects.toThrow(
    '0001_notes was edited',
  );
  expect(await pendingMigrations(pool, [notes, tags])).toEqual([tags]);
});

test('sessions are in UTC and fold accented letters', async () => {
  const { rows } = await (await emptyDatabase()).query(
    "SELECT current_setting('TimeZone') AS zone, lower('JOÃO')",
  );
  expect(rows).toEqual([{ zone: 'UTC', lower: 'joão' }]);
});

test('the pool outlives a connection that Postgres ends while it is in use', async () => {
  const pool = await emptyDatabase();
  const client = await pool.connect();
  const ended = new Promise((resolve) => client.once('end', resolve));
  await pool.query('SELECT pg_terminate_backend($1)', [client.processID]);
  await ended;
  client.release();
  expect((await pool.query('SELECT 1 AS up')).rows).toEqual([{ up: 1 }]);
});
