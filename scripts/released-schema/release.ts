// Makes today's schema the one that later changes must not break. Descriptions are no part of that promise.
import { readFileSync, writeFileSync } from 'node:fs';
import { parse, print, visit } from 'graphql';
import { CURRENT, RELEASED } from './breaking-changes.ts';

const bare = visit(parse(readFileSync(CURRENT, 'utf8')), {
  StringValue: (_node, key) => (key === 'description' ? null : undefined),
});
writeFileSync(RELEASED, `# Written by \`npm run schema:release\`.\n\n${print(bare)}\n`);
console.log(`Wrote ${RELEASED}`);
