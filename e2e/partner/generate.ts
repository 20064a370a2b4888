import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';

// As CommonJS, so that they share the tests' copy of graphql.
const require = createRequire(import.meta.url);
const { codegen } = require('@graphql-codegen/core');
const { parse } = require('graphql');
const ts = require('typescript');

const PLUGINS = ['typescript', 'typescript-operations', 'typescript-graphql-request'];
const here = (path) => join(import.meta.dirname, path);
const documentAt = async (path) => parse(await readFile(here(path), 'utf8'));

/** Writes the client for the printed schema, and gives the type errors of it and of the program that uses it. */
export async function generateClient() {
  const filename = here('generated/sdk.ts');
  const source = await codegen({
    filename,
    schema: await documentAt('../../schema.graphql'),
    documents: [{ document: await documentAt('operations.graphql') }],
    config: {
      useTypeImports: true,
      scalars: { DateTime: 'string', MinorUnits: 'number', WebhookPayload: 'unknown' },
    },
    plugins: PLUGINS.map((name) => ({ [name]: {} })),
    pluginMap: Object.fromEntries(PLUGINS.map((name) => [name, require(`@graphql-codegen/${name}`)])),
  });
  await mkdir(here('generated'), { recursive: true });
  await writeFile(filename, source);

  const program = ts.createProgram([here('sell.ts')], {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    allowImportingTsExtensions: true,
    module: ts.ModuleKind.Preserve,
    target: ts.ScriptTarget.ES2022,
    types: ['node'],
  });
  return ts
    .getPreEmitDiagnostics(program)
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
}
