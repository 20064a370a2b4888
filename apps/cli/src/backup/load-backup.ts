import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import type { DumpHeader } from '@paggo/db/dump';
import { type Dump, loadDump, openDump } from '@paggo/db/load-dump';
import { migrate, readMigrations } from '@paggo/db/migrate';
import type { Pool } from 'pg';
import { z } from 'zod';
import type { Instance } from '../instance.ts';
import { migrationsFolder } from '../package-root.ts';
import { reasonOf, SetupError } from '../setup-error.ts';
import { openVault } from '../wiring/vault.ts';
import { listBackups, openStore } from './store.ts';

const BACKUP_FILE = /^(?:(.*)\/)?([^/]+\.gz)$/;

/** `source` is one backup, or a place whose newest is taken. */
async function findBackup({ settings }: Instance, source: string): Promise<{ address: string; dump: Dump }> {
  const [, folder = '.', file] = BACKUP_FILE.exec(source) ?? [];
  const store = await openStore(file ? folder || '/' : source, settings);
  const name = file ?? (await listBackups(store, settings.mode))[0]?.name;
  if (!name) throw new SetupError(`${store.address} holds no backup of a ${settings.mode} installation.`);
  // A failure of either stream reaches whoever reads the second.
  const text = pipeline(await store.read(name), createGunzip(), () => {}).setEncoding('utf8');
  return { address: `${store.address}/${name}`, dump: await openDump(text) };
}

async function column(pool: Pool, table: string, query: string): Promise<string[]> {
  const exists = await pool.query('SELECT 1 WHERE to_regclass($1) IS NOT NULL', [table]);
  return exists.rowCount ? (await pool.query<string[]>({ text: query, rowMode: 'array' })).rows.flat() : [];
}

/** `pool` must have made only one connection. */
async function requireAlone(pool: Pool): Promise<void> {
  const others = await pool.query(`SELECT 1 FROM pg_stat_activity
    WHERE datname = current_database() AND application_name = 'paggo' AND pid <> pg_backend_pid()`);
  if (others.rowCount)
    throw new SetupError('Paggo is running on this database. Stop its servers and workers first.');
}

async function requireEmpty(pool: Pool): Promise<void> {
  if (
    (await column(pool, 'installation', 'SELECT 1 FROM installation WHERE restoring_from IS NOT NULL'))
      .length > 0
  )
    throw new SetupError('This database holds a restore that is not finished. Run `paggo restore --resume`.');
  if ((await column(pool, 'merchants', 'SELECT id FROM merchants LIMIT 1')).length > 0)
    throw new SetupError(
      'This database has data, and a restore overwrites none. Use a new DATABASE_URL or PAGGO_DATA_DIR.',
    );
  await requireAlone(pool);
}

function requireFittingSettings(instance: Instance, { labels: { mode, keyCheck = '' } }: DumpHeader): void {
  if (mode !== instance.settings.mode)
    throw new SetupError(`This backup is of a ${mode} installation. Set PAGGO_MODE=${mode}.`);
  try {
    openVault(instance).open(keyCheck);
  } catch {
    throw new SetupError(
      "This backup's credentials need the old installation's key. Add it to PAGGO_ENCRYPTION_KEYS; a sandbox keeps its own in secrets/encryption-key.",
    );
  }
}

/** The data goes into the schema that it came from. Later migrations then treat it as any other. */
async function migrateAsFarAs(pool: Pool, { migrations: wanted }: DumpHeader): Promise<void> {
  const ours = (await readMigrations(migrationsFolder)).filter(({ name }) => wanted.includes(name));
  if (ours.length < wanted.length) throw new SetupError('This backup is from a newer Paggo. Upgrade first.');
  const applied = await column(pool, '_prisma_migrations', 'SELECT migration_name FROM _prisma_migrations');
  if (applied.some((name) => !wanted.includes(name)))
    throw new SetupError(
      'This database was migrated beyond the backup. Restore into one that was never migrated.',
    );
  await migrate(pool, ours);
}

/** All or nothing. It leaves the installation marked as restoring. `pool` must have made only one connection. */
export async function loadBackup(instance: Instance, pool: Pool, source: string): Promise<string> {
  await requireEmpty(pool);
  try {
    const { address, dump } = await findBackup(instance, source);
    requireFittingSettings(instance, dump.header);
    await migrateAsFarAs(pool, dump.header);
    const client = await pool.connect();
    try {
      await client.query('BEGIN');
      await loadDump(client, dump);
      await client.query('UPDATE installation SET restoring_from = $1, backed_up_at = $1', [
        dump.header.takenAt,
      ]);
      await client.query('COMMIT');
    } finally {
      client.release(true);
    }
    return address;
  } catch (error) {
    if (error instanceof SetupError) throw error;
    throw new SetupError(`Could not restore from ${source} (${reasonOf(error)}). No data was loaded.`);
  }
}

/** For a database that other means took back to `since`, such as point-in-time recovery. */
export async function markAsRestored(pool: Pool, since: string): Promise<void> {
  if (!z.iso.datetime({ offset: true }).safeParse(since).success || new Date(since) > new Date())
    throw new SetupError('--since must be a past time with its zone, as in 2025-01-31T14:00:00Z.');
  await requireAlone(pool);
  if ((await column(pool, 'installation', 'SELECT 1 FROM installation')).length === 0)
    throw new SetupError('This database holds no installation. Recover it first, or restore a backup.');
  await pool.query('UPDATE installation SET restoring_from = least(restoring_from, $1)', [since]);
}
