import { withAdvisoryLock } from '@paggo/db/pool';
import { layDemoHistory } from '@paggo/domain/sandbox/demo/lay-history';
import { seedDemo } from '@paggo/domain/sandbox/seed-demo';
import type { Instance } from '../instance.ts';
import type { Wiring } from './deps.ts';

export type Demo = Awaited<ReturnType<typeof seedDemo>>;

const SEED_LOCK = 46_000_001;
const HISTORY_DAYS = 120;

/** Null on a live installation. Servers that start together take turns. */
export async function ensureDemo({ deps, pool }: Wiring): Promise<Demo | null> {
  return deps.site.mode === 'sandbox' ? withAdvisoryLock(pool, SEED_LOCK, () => seedDemo(deps)) : null;
}

/** In the background, so the start does not wait for it. If it is cut short, the next start begins it again. */
export function layHistoryMeanwhile({ settings, teardown, log }: Instance, { deps }: Wiring): void {
  if (!settings.demoHistory) return;
  const stop = new AbortController();
  const laying = layDemoHistory(deps, HISTORY_DAYS, stop.signal).catch((err: unknown) => {
    if (!stop.signal.aborted) log.error({ err }, "The demo's history could not be made");
  });
  teardown.add(() => {
    stop.abort();
    return laying;
  });
}
