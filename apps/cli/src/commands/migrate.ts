import { reachDatabase } from '../embedded/reach.ts';
import type { Instance } from '../instance.ts';
import { applyMigrations, connectDatabase } from '../wiring/database.ts';

export async function migrate(instance: Instance): Promise<void> {
  const applied = await applyMigrations(await connectDatabase(instance, await reachDatabase(instance)));
  console.log(applied.length > 0 ? `Applied ${applied.join(', ')}.` : 'The database is up to date.');
}
