import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

function findRoot(folder: string): string {
  if (existsSync(join(folder, 'prisma', 'schema'))) return folder;
  if (dirname(folder) === folder) throw new Error('This copy of Paggo has lost its prisma folder.');
  return findRoot(dirname(folder));
}

/** The clone or the installed package, whether this code runs from source or from `dist`. */
export const packageRoot = findRoot(dirname(fileURLToPath(import.meta.url)));
export const migrationsFolder = join(packageRoot, 'prisma', 'migrations');
