import assert from 'node:assert/strict';
import { vi } from 'vitest';

/** Waits until `read` gives `expected`. Unlike `expect.poll`, it works in helpers of concurrent tests. */
export function eventually(read, expected) {
  return vi.waitFor(async () => assert.deepEqual(await read(), expected), { timeout: 30_000, interval: 100 });
}
