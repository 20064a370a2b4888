// Prints schema.graphql and each Remix app's operation types. With --check, fails if one is out of date.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { minifyIntrospection, outputIntrospectionFile } from '@gql.tada/internal';
import { schema } from '@paggo/api/schema';
import { APP_BASES } from '@paggo/cli/pages/page-app';
import { introspectionFromSchema, lexicographicSortSchema, printSchema } from 'graphql';

const sorted = lexicographicSortSchema(schema);
const operationTypes = outputIntrospectionFile(minifyIntrospection(introspectionFromSchema(sorted)), {
  fileType: '.d.ts',
  shouldPreprocess: true,
});
const files = new Map([
  ['schema.graphql', `${printSchema(sorted)}\n`],
  ...Object.keys(APP_BASES).map((app) => [`apps/${app}/app/graphql-env.d.ts`, operationTypes] as const),
]);

for (const [file, text] of files) {
  if (existsSync(file) && readFileSync(file, 'utf8') === text) continue;
  if (process.argv.includes('--check')) {
    console.error(`${file} is out of date. Run npm run schema.`);
    process.exitCode = 1;
  } else {
    writeFileSync(file, text);
    console.log(`Wrote ${file}`);
  }
}
