import { createDb } from '@paggo/db';
import { resealSecrets } from '@paggo/domain/platform/reseal';
import { UnknownKey } from '@paggo/domain/platform/vault';
import { reachDatabase } from '../embedded/reach.ts';
import type { Instance } from '../instance.ts';
import { SetupError } from '../setup-error.ts';
import { connectDatabase, requireMigrated } from '../wiring/database.ts';
import { openVault } from '../wiring/vault.ts';

export async function rotateKey(instance: Instance): Promise<void> {
  if ((instance.settings.encryptionKeys?.length ?? 0) < 2) {
    throw new SetupError(
      'Set PAGGO_ENCRYPTION_KEYS to <new key>,<old key>, restart every server and worker, and run this again. SECURITY.md has the steps.',
    );
  }
  const pool = await connectDatabase(instance, await reachDatabase(instance));
  await requireMigrated(pool);
  const count = await resealSecrets(createDb(pool), openVault(instance)).catch((error: unknown) => {
    throw error instanceof UnknownKey
      ? new SetupError(`${error.message} Add it to PAGGO_ENCRYPTION_KEYS.`)
      : error;
  });
  console.log(
    `Secrets encrypted anew: ${count}. The database needs only the first key now; older backups need theirs.`,
  );
}
