import { accessSync, constants, existsSync } from 'node:fs';
import { chmod, mkdir, mkdtemp, rename, rm } from 'node:fs/promises';
import { delimiter, join } from 'node:path';
import { reasonOf, SetupError } from '../setup-error.ts';

/** Gives `<cacheDir>/<name>`, which `fill` writes on first use. Processes may race for it. */
export async function cachedFolder(
  cacheDir: string,
  name: string,
  fill: (folder: string) => Promise<void>,
): Promise<string> {
  const folder = join(cacheDir, name);
  if (existsSync(folder)) return folder;
  const draft = await createDraft(cacheDir);
  try {
    await fill(draft);
    await chmod(draft, 0o755);
    await rename(draft, folder);
  } catch (error) {
    await rm(draft, { recursive: true, force: true });
    if (!existsSync(folder)) throw error;
  }
  return folder;
}

async function createDraft(cacheDir: string): Promise<string> {
  try {
    if (await mkdir(cacheDir, { recursive: true })) await chmod(cacheDir, 0o755);
    return await mkdtemp(join(cacheDir, '.draft-'));
  } catch (error) {
    throw new SetupError(
      `Cannot write to ${cacheDir} (${reasonOf(error)}). Set PAGGO_CACHE_DIR to a folder of yours.`,
    );
  }
}

export function findOnPath(...names: string[]): string | null {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(isExecutable) ?? null;
}

function isExecutable(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}
