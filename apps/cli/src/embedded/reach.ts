import type { Instance } from '../instance.ts';
import type { Addresses } from '../settings.ts';
import { isClaimed } from './claim.ts';
import { startPostgres } from './postgres.ts';
import { knownAddresses, requireAddress } from './shared-addresses.ts';

/** For a command that ends by itself: the configured database, the running embedded one, or that one started for it. */
export async function reachDatabase(instance: Instance): Promise<string> {
  const running = instance.settings.addresses.DATABASE_URL || isClaimed(instance.dataDir, 'postgres');
  return running ? requireAddress(knownAddresses(instance), 'DATABASE_URL') : startPostgres(instance);
}

/** The same for all that `wire` needs. Temporal is not started: what such a command sets off waits in Postgres. */
export async function reachServices(instance: Instance): Promise<Addresses> {
  const { settings, dataDir } = instance;
  const DATABASE_URL = await reachDatabase(instance);
  const lacksSimulators =
    settings.mode === 'sandbox' && !settings.addresses.SANDBOX_URL && !isClaimed(dataDir, 'sandbox');
  const simulators = lacksSimulators ? await (await import('./sandbox.ts')).startSimulators(instance) : {};
  return {
    // Port 0 reaches nothing. A sandbox that has never run has no other address to give.
    TEMPORAL_ADDRESS: '127.0.0.1:0',
    ...knownAddresses(instance),
    ...simulators,
    ...settings.addresses,
    DATABASE_URL,
    REDIS_URL: undefined,
  };
}
