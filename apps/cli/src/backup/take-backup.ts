import { randomUUID } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { after, DAY } from '@paggo/core/calendar';
import { createDb } from '@paggo/db';
import { dump } from '@paggo/db/dump';
import type { Pool } from 'pg';
import type { Instance } from '../instance.ts';
import { reasonOf, SetupError } from '../setup-error.ts';
import { refuseOtherMode, refuseUnfinishedRestore } from '../wiring/installation.ts';
import { openVault } from '../wiring/vault.ts';
import { type BackupStore, backupName, listBackups } from './store.ts';

async function write(instance: Instance, pool: Pool, store: BackupStore, name: string): Promise<void> {
  // `keyCheck` lets a restore know, before it loads anything, whether it has the key to the credentials.
  const labels = { mode: instance.settings.mode, keyCheck: openVault(instance).seal('paggo') };
  const draft = join(await store.draftFolder(), `.paggo-draft-${randomUUID()}`);
  const removeDraft = (): Promise<void> => rm(draft, { force: true });
  instance.teardown.add(removeDraft);
  try {
    await pipeline(dump(pool, labels), createGzip(), createWriteStream(draft, { mode: 0o600, flush: true }));
    await store.put(name, draft);
  } finally {
    await removeDraft();
  }
}

/** Writes a backup, and only then removes those past their keeping. Gives what to tell the operator. */
export async function takeBackup(instance: Instance, pool: Pool, store: BackupStore): Promise<string> {
  const { mode, backups } = instance.settings;
  const db = createDb(pool);
  await refuseOtherMode(db, mode);
  await refuseUnfinishedRestore(db);
  // After a disaster, a backup of the empty database would pass for the newest, and push out the good ones.
  if (!(await db.merchant.findFirst())) return 'The database has no merchant yet, so no backup was written.';

  const takenAt = new Date();
  const name = backupName(mode, takenAt);
  try {
    await write(instance, pool, store, name);
    await db.installation.updateMany({ data: { backedUpAt: takenAt } });
    const keptFrom = after(takenAt, -backups.keepDays * DAY);
    const expired = (await listBackups(store, mode)).filter((backup) => backup.takenAt < keptFrom);
    for (const backup of expired) await store.remove(backup.name);
    const removed =
      expired.length > 0 ? ` Removed ${expired.length} older than ${backups.keepDays} days.` : '';
    return `Wrote ${store.address}/${name}.${removed}`;
  } catch (error) {
    throw new SetupError(`Could not back up to ${store.address} (${reasonOf(error)}).`);
  }
}
