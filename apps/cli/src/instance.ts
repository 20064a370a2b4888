import { pino } from 'pino';
import { DataDir } from './data-dir.ts';
import type { ServiceHome } from './embedded/service-process.ts';
import type { Settings } from './settings.ts';
import { Teardown } from './teardown.ts';

/** One run of Paggo: what every part needs in order to start, and to be stopped. */
export interface Instance extends ServiceHome {
  settings: Settings;
  /** Lines for the operator, shown once the start has succeeded. */
  notices: string[];
  /** Ends the run over a problem that shows only after the start. */
  fail(error: unknown): void;
}

const SECRET_FIELDS = ['password', 'credentials', 'token', 'authorization', 'cookie'];

export function createInstance(settings: Settings, fail: Instance['fail']): Instance {
  const log = pino({
    level: settings.logLevel,
    timestamp: pino.stdTimeFunctions.isoTime,
    formatters: { level: (level) => ({ level }) },
    redact: SECRET_FIELDS.flatMap((field) => [field, `*.${field}`, `*.headers.${field}`]),
  });
  const dataDir = new DataDir(settings.dataDir);
  return { settings, dataDir, cacheDir: settings.cacheDir, teardown: new Teardown(), log, notices: [], fail };
}
