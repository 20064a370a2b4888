import { createReadStream } from 'node:fs';
import { mkdir, readdir, rename, rm } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { Readable } from 'node:stream';
import type { Settings } from '../settings.ts';
import { errorCode } from '../setup-error.ts';

/** Where backups are kept. It may hold other files too. */
export interface BackupStore {
  address: string;
  /** Where a file is written before it is put. */
  draftFolder(): Promise<string>;
  /** The file appears whole or not at all. */
  put(name: string, draft: string): Promise<void>;
  read(name: string): Promise<Readable>;
  list(): Promise<string[]>;
  remove(name: string): Promise<void>;
}

function folderStore(folder: string): BackupStore {
  return {
    address: folder,
    async draftFolder() {
      await mkdir(folder, { recursive: true, mode: 0o700 });
      return folder;
    },
    put: (name, draft) => rename(draft, join(folder, name)),
    read: async (name) => createReadStream(join(folder, name)),
    list: () =>
      readdir(folder).catch((error: unknown) => {
        if (errorCode(error) === 'ENOENT') return [];
        throw error;
      }),
    remove: (name) => rm(join(folder, name), { force: true }),
  };
}

export async function openStore(address: string, { backups }: Settings): Promise<BackupStore> {
  if (!address.startsWith('s3://')) return folderStore(resolve(address));
  return (await import('./s3-store.ts')).s3Store(address, backups.s3);
}

const BACKUP_NAME = /^paggo-(?:live|sandbox)-(\d{4}-\d\d-\d\dT\d\d)(\d\d)(\d\d\.\d{3}Z)\.backup\.gz$/;

export function backupName(mode: Settings['mode'], takenAt: Date): string {
  return `paggo-${mode}-${takenAt.toISOString().replaceAll(':', '')}.backup.gz`;
}

/** This mode's backups, newest first. */
export async function listBackups(
  store: BackupStore,
  mode: Settings['mode'],
): Promise<{ name: string; takenAt: Date }[]> {
  const names = (await store.list()).filter(
    (name) => BACKUP_NAME.test(name) && name.startsWith(`paggo-${mode}-`),
  );
  return names
    .sort()
    .reverse()
    .map((name) => ({ name, takenAt: new Date(name.replace(BACKUP_NAME, '$1:$2:$3')) }));
}
