// Fails if schema.graphql would break a client of the released schema.
import { readFileSync } from 'node:fs';
import { breakingChanges, CURRENT, RELEASED } from './breaking-changes.ts';

const changes = breakingChanges(readFileSync(RELEASED, 'utf8'), readFileSync(CURRENT, 'utf8'));
if (changes.length > 0) {
  console.error([`${CURRENT} breaks the released API:`, ...changes].join('\n  '));
  process.exitCode = 1;
}
