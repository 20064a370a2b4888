import { schemaDiff } from './schema-diff.ts';

const missing = await schemaDiff();
if (missing === null) {
  console.log('The migrations match prisma/schema.');
} else {
  console.error(
    `prisma/schema has changes that no migration makes. Run npm run migration:new.\n\n${missing}`,
  );
  process.exitCode = 1;
}
