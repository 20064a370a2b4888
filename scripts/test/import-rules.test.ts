import { expect, test } from 'vitest';
import { violations } from '../imports/rules.ts';

test.each([
  ['packages/domain/src/a.ts', "import { x } from '@paggo/db';"],
  ['apps/api/src/a.ts', "import { x } from '@paggo/domain/catalog/create';"],
  ['apps/checkout/app/a.tsx', "import { x } from '@paggo/gateways/browser/stripe';"],
  ['packages/core/src/brazil/a.ts', "import { x } from '../money.ts';"],
  ['packages/core/src/a.ts', "// import { x } from '@paggo/db';"],
  ['apps/cli/src/a.ts', 'const port = process.env.PORT;'],
])('%s may have: %s', (file, source) => {
  expect(violations(file, source)).toEqual([]);
});

test.each([
  ['packages/core/src/a.ts', "import { x } from '@paggo/db';", 'may not import @paggo/db'],
  ['packages/core/src/a.ts', "import { readFile } from 'node:fs';", 'may not import node:fs'],
  ['packages/domain/src/a.ts', "export * from '@paggo/api';", 'may not import @paggo/api'],
  ['apps/api/src/a.ts', "await import('@paggo/temporal');", 'may not import @paggo/temporal'],
  [
    'apps/admin/app/a.tsx',
    "import type { X } from '@paggo/domain/platform/deps';",
    'may not import @paggo/domain',
  ],
  ['apps/checkout/app/a.ts', "import { gateways } from '@paggo/gateways';", 'may not import @paggo/gateways'],
  ['apps/checkout/app/a.ts', "import '@paggo/gateways/browser/../port';", 'may not import @paggo/gateways'],
  ['apps/sandbox/src/a.ts', "import '@paggo/gateways/browser/port';", 'may not import @paggo/gateways'],
  [
    'apps/admin/app/a.ts',
    "import '../../../packages/db/src/index.ts';",
    'may not import ../../../packages/db',
  ],
  ['packages/domain/src/a.ts', 'const key = process.env.KEY;', 'only apps/cli reads the environment'],
  ['packages/new/src/a.ts', '', 'has no entry'],
])('%s may not have: %s', (file, source, problem) => {
  expect(violations(file, source)).toEqual([expect.stringContaining(problem)]);
});
