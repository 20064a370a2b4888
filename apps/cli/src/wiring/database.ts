import { MigrationError, migrate, pendingMigrations, readMigrations } from '@paggo/db/migrate';
import { createPool } from '@paggo/db/pool';
import type { Pool } from 'pg';
import type { Instance } from '../instance.ts';
import { migrationsFolder } from '../package-root.ts';
import { reasonOf, SetupError } from '../setup-error.ts';

export async function connectDatabase({ settings, teardown, log }: Instance, url: string): Promise<Pool> {
  const pool = createPool({
    url,
    size: settings.databasePoolSize,
    onError: (error) => log.warn({ reason: error.message }, 'Lost a connection to Postgres'),
  });
  teardown.add(() => pool.end());
  try {
    await pool.query('SELECT 1');
  } catch (error) {
    throw new SetupError(
      `Cannot use Postgres at ${new URL(url).host} (${reasonOf(error)}). Start it, or correct DATABASE_URL.`,
    );
  }
  return pool;
}

export async function applyMigrations(pool: Pool): Promise<string[]> {
  return migrate(pool, await readMigrations(migrationsFolder)).catch(explain);
}

export async function requireMigrated(pool: Pool): Promise<void> {
  const [next] = await pendingMigrations(pool, await readMigrations(migrationsFolder)).catch(explain);
  if (next) throw new SetupError(`The database lacks migration ${next.name}. Run \`paggo migrate\` first.`);
}

function explain(error: unknown): never {
  throw error instanceof MigrationError ? new SetupError(error.message) : error;
}
