import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { PrismaPg } from '@prisma/adapter-pg';
import { bindMigrationAwareSqlAdapterFactory, ColumnTypeEnum } from '@prisma/driver-adapter-utils';
import * as bindings from '@prisma/schema-engine-wasm/schema_engine_bg';
import pg from 'pg';

const { CHAR, TEXT } = pg.types.builtins;

/** Prisma's schema engine in WebAssembly: the native one would be a download from outside the registry. */
export async function openSchemaEngine(
  pool: pg.Pool,
  files: { path: string; content: string }[],
): Promise<bindings.SchemaEngine> {
  await instantiate();
  return bindings.SchemaEngine.new(
    { datamodels: files.map(({ path, content }) => [path, content]) },
    () => {},
    bindMigrationAwareSqlAdapterFactory(catalogAdapter(pool)),
  );
}

async function instantiate(): Promise<void> {
  const entry = createRequire(import.meta.url).resolve('@prisma/schema-engine-wasm');
  const module = new WebAssembly.Module(await readFile(entry.replace(/\.js$/, '_bg.wasm')));
  const { exports } = new WebAssembly.Instance(module, { './schema_engine_bg.js': bindings });
  Reflect.get(bindings, '__wbg_set_wasm')(exports);
  if (typeof exports.__wbindgen_start === 'function') exports.__wbindgen_start();
}

/** The adapter rejects the type "char", which Postgres's catalogue is full of. It passes here as text. */
function catalogAdapter(pool: pg.Pool): PrismaPg {
  const charColumns = new WeakMap<object, boolean[]>();
  const query = pool.query.bind(pool);
  Object.assign(pool, {
    async query(config: pg.QueryConfig): Promise<pg.QueryResult> {
      const result = await query(config);
      const isChar = result.fields.map((field) => field.dataTypeID === CHAR);
      charColumns.set(result.rows, isChar);
      for (const field of result.fields) if (field.dataTypeID === CHAR) field.dataTypeID = TEXT;
      return result;
    },
  });

  const factory = new PrismaPg(pool);
  const connect = factory.connect.bind(factory);
  factory.connect = async () => {
    const adapter = await connect();
    const queryRaw = adapter.queryRaw.bind(adapter);
    adapter.queryRaw = async (sql) => {
      const result = await queryRaw(sql);
      const isChar = charColumns.get(result.rows);
      const columnTypes = result.columnTypes.map((type, at) =>
        isChar?.[at] ? ColumnTypeEnum.Character : type,
      );
      return { ...result, columnTypes };
    };
    return adapter;
  };
  return factory;
}
