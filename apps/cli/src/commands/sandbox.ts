import { printPanel } from '../banner.ts';
import { startMissingServices } from '../embedded/services.ts';
import { requireAddress } from '../embedded/shared-addresses.ts';
import type { Instance } from '../instance.ts';
import { SetupError } from '../setup-error.ts';
import { applyMigrations, connectDatabase } from '../wiring/database.ts';

export async function sandbox(instance: Instance): Promise<void> {
  if (instance.settings.mode === 'live')
    throw new SetupError('A live installation has no sandbox. Unset PAGGO_MODE.');
  const addresses = await startMissingServices(instance);
  await applyMigrations(await connectDatabase(instance, requireAddress(addresses, 'DATABASE_URL')));
  printPanel(
    instance,
    'The sandbox is ready. Run `paggo serve` and `paggo worker` with the same PAGGO_DATA_DIR.',
    [
      ['PAGGO_DATA_DIR', instance.dataDir.root],
      // What the operator configured is not repeated: it may hold a password.
      ...Object.entries(addresses).filter(([name]) => !(name in instance.settings.addresses)),
    ],
  );
}
