import { Registry } from 'prom-client';
import { DataDir } from './data-dir.ts';
import type { ServiceHome } from './embedded/service-process.ts';
import { createLog } from './monitoring/log.ts';
import type { Settings } from './settings.ts';
import { Teardown } from './teardown.ts';

/** One run of Paggo: what every part needs in order to start, and to be stopped. */
export interface Instance extends ServiceHome {
  settings: Settings;
  metrics: Registry;
  /** Lines for the operator, shown once the start has succeeded. */
  notices: string[];
  /** Ends the run over a problem that shows only after the start. */
  fail(error: unknown): void;
}

export function createInstance(settings: Settings, fail: Instance['fail']): Instance {
  const log = createLog(settings.logLevel);
  const dataDir = new DataDir(settings.dataDir);
  return {
    settings,
    dataDir,
    cacheDir: settings.cacheDir,
    teardown: new Teardown(),
    log,
    metrics: new Registry(),
    notices: [],
    fail,
  };
}
