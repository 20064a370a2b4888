import { createReadStream, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { createGunzip } from 'node:zlib';
import { migrationsFolder } from '@paggo/cli/package-root';
import { createDb, Prisma } from '@paggo/db';
import { loadDump, openDump } from '@paggo/db/load-dump';
import { migrate, readMigrations } from '@paggo/db/migrate';
import { createPool } from '@paggo/db/pool';
import { QUERIES } from '@paggo/domain/books/rules';
import { expect, inject, onTestFinished, test } from 'vitest';
import { createDatabase } from '../support/services.ts';

const RELEASED = join(import.meta.dirname, '../released');
const TOTALS = `SELECT
  (SELECT count(*) FROM customers) AS customers, (SELECT count(*) FROM orders) AS orders,
  (SELECT count(*) FROM subscriptions) AS subscriptions, (SELECT count(*) FROM card_tokens) AS tokens,
  (SELECT sum(amount) FROM money_movements) AS money, (SELECT sum(amount) FROM mrr_movements) AS mrr`;

test.for(readdirSync(RELEASED))('%s opens whole on the schema of today', async (file) => {
  const pool = createPool({
    url: await createDatabase(inject('services').postgresUrl, { template: 'template0' }),
  });
  onTestFinished(() => pool.end());
  const dump = await openDump(
    createReadStream(join(RELEASED, file)).pipe(createGunzip()).setEncoding('utf8'),
  );
  const migrations = await readMigrations(migrationsFolder);
  await migrate(
    pool,
    migrations.filter(({ name }) => dump.header.migrations.includes(name)),
  );
  const client = await pool.connect();
  await client.query('BEGIN');
  await loadDump(client, dump);
  await client.query('COMMIT');
  client.release(true);
  const [before] = (await pool.query(TOTALS)).rows;
  expect(Object.values(before).every((total) => total > 0)).toBe(true);

  await migrate(pool, migrations);
  expect((await pool.query(TOTALS)).rows).toEqual([before]);
  const db = createDb(pool);
  for (const model of Object.keys(Prisma.ModelName))
    await db[model[0].toLowerCase() + model.slice(1)].findMany();
  const now = new Date(dump.header.takenAt);
  for (const { id: merchantId } of await db.merchant.findMany())
    for (const [rule, query] of Object.entries(QUERIES))
      expect(await db.$queryRaw(query({ merchantId, now, realNow: now })), rule).toEqual([]);
});
