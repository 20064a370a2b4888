import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { startPostgres } from '@paggo/cli/embedded/postgres';
import { scratchHome } from '@paggo/cli/embedded/scratch-home';
import { migrationsFolder, packageRoot } from '@paggo/cli/package-root';
import { migrate, readMigrations } from '@paggo/db/migrate';
import { createPool } from '@paggo/db/pool';
import { openSchemaEngine } from './schema-engine.ts';

const schemaFolder = join(packageRoot, 'prisma', 'schema');

/** The SQL that takes a database from the migrations to prisma/schema, or null when they agree. */
export async function schemaDiff(): Promise<string | null> {
  const home = scratchHome();
  try {
    const pool = createPool({ url: await startPostgres(home, { fsync: 'off' }) });
    home.teardown.add(() => pool.end());
    await migrate(pool, await readMigrations(migrationsFolder));
    const files = await readSchema();
    const engine = await openSchemaEngine(pool, files);
    const { exitCode, stdout } = await engine.diff({
      from: { tag: 'schemaDatasource', files, configDir: schemaFolder },
      to: { tag: 'schemaDatamodel', files },
      script: true,
      exitCode: true,
      filters: { externalTables: [], externalEnums: [] },
    });
    return exitCode === 0 ? null : stdout;
  } finally {
    await home.teardown.run();
  }
}

async function readSchema(): Promise<{ path: string; content: string }[]> {
  const names = (await readdir(schemaFolder)).filter((name) => name.endsWith('.prisma')).sort();
  return Promise.all(
    names.map(async (path) => ({ path, content: await readFile(join(schemaFolder, path), 'utf8') })),
  );
}
