import { setTimeout as sleep } from 'node:timers/promises';
import { after, DAY, MINUTE } from '@paggo/core/calendar';
import { listBackups, openStore } from '../backup/store.ts';
import { takeBackup } from '../backup/take-backup.ts';
import { reachDatabase } from '../embedded/reach.ts';
import { knownAddresses, requireAddress } from '../embedded/shared-addresses.ts';
import type { Instance } from '../instance.ts';
import { connectDatabase, requireMigrated } from '../wiring/database.ts';

const LOOK_EVERY = 10 * MINUTE;

export async function backup(instance: Instance, place: string | undefined, daily: boolean): Promise<void> {
  const { settings, log } = instance;
  const store = await openStore(place ?? settings.backups.to, settings);
  // A daily backup never starts the embedded database: it would keep it from `paggo start`.
  const url = daily
    ? requireAddress(knownAddresses(instance), 'DATABASE_URL')
    : await reachDatabase(instance);
  const pool = await connectDatabase(instance, url);
  await requireMigrated(pool);
  if (!daily) return console.log(await takeBackup(instance, pool, store));

  // Not a Temporal schedule: backups must go on when Temporal does not. The store decides, so a restart adds none.
  for (; ; await sleep(LOOK_EVERY)) {
    try {
      const [newest] = await listBackups(store, settings.mode);
      if (!newest || after(newest.takenAt, DAY) <= new Date())
        log.info(await takeBackup(instance, pool, store));
    } catch (err) {
      log.error({ err }, 'The daily backup failed, and will be tried again');
    }
  }
}
