#!/usr/bin/env node
import { existsSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';

// On a machine with memory to spare, V8 would let garbage grow to four times what is in use. A worker has two
// heaps, and no buyer waits for its collections.
setFlagsFromString(`--heap-growing-percent=${process.argv[2] === 'worker' ? 15 : 50}`);

const main = new URL('../dist/cli/main.js', import.meta.url);
if (!existsSync(main)) {
  console.error('paggo: This copy is not built. Run `npm run build` in it.');
  process.exit(1);
}
await import(main.href);
