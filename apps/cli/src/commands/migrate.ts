import { isClaimed } from '../embedded/claim.ts';
import { startPostgres } from '../embedded/postgres.ts';
import { knownAddresses, requireAddress } from '../embedded/shared-addresses.ts';
import type { Instance } from '../instance.ts';
import { applyMigrations, connectDatabase } from '../wiring/database.ts';

export async function migrate(instance: Instance): Promise<void> {
  const running = instance.settings.addresses.DATABASE_URL || isClaimed(instance.dataDir, 'postgres');
  const url = running
    ? requireAddress(knownAddresses(instance), 'DATABASE_URL')
    : await startPostgres(instance);
  const applied = await applyMigrations(await connectDatabase(instance, url));
  console.log(applied.length > 0 ? `Applied ${applied.join(', ')}.` : 'The database is up to date.');
}
