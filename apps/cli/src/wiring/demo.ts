import { withAdvisoryLock } from '@paggo/db/pool';
import { seedDemo } from '@paggo/domain/sandbox/seed-demo';
import type { Wiring } from './deps.ts';

export type Demo = Awaited<ReturnType<typeof seedDemo>>;

const SEED_LOCK = 46_000_001;

/** Null on a live installation. Servers that start together take turns. */
export async function ensureDemo({ deps, pool }: Wiring): Promise<Demo | null> {
  return deps.site.mode === 'sandbox' ? withAdvisoryLock(pool, SEED_LOCK, () => seedDemo(deps)) : null;
}
