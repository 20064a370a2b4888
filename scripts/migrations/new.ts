import { mkdir, writeFile } from 'node:fs/promises';
import { join, relative } from 'node:path';
import { migrationsFolder } from '@paggo/cli/package-root';
import { readMigrations } from '@paggo/db/migrate';
import { schemaDiff } from './schema-diff.ts';

const name = process.argv[2] ?? '';
if (!/^[a-z][a-z0-9_]*$/.test(name)) {
  console.error('Name the migration in lower case, as in: npm run migration:new -- add_order_notes');
  process.exit(1);
}

const sql = await schemaDiff();
const last = (await readMigrations(migrationsFolder)).at(-1);
const number = String(Number.parseInt(last?.name ?? '0', 10) + 1).padStart(4, '0');
const folder = join(migrationsFolder, `${number}_${name}`);
await mkdir(folder);
await writeFile(join(folder, 'migration.sql'), sql ?? '');
console.log(`Wrote ${relative('.', folder)}/migration.sql${sql ? '' : ', empty: the schema has no changes'}`);
