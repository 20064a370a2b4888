import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pino } from 'pino';
import { DataDir } from '../data-dir.ts';
import { parseSettings } from '../settings.ts';
import { Teardown } from '../teardown.ts';
import type { ServiceHome } from './service-process.ts';

/** For services that tests and scripts throw away: its teardown deletes their data. */
export function scratchHome(): ServiceHome {
  const root = mkdtempSync(join(tmpdir(), 'paggo-'));
  const teardown = new Teardown();
  teardown.add(() => rmSync(root, { recursive: true, force: true, maxRetries: 3 }));
  const { cacheDir } = parseSettings({ PAGGO_CACHE_DIR: process.env.PAGGO_CACHE_DIR });
  return { dataDir: new DataDir(root), cacheDir, teardown, log: pino({ level: 'warn' }) };
}
