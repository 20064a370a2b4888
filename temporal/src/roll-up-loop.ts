import { setTimeout as sleep } from 'node:timers/promises';
import { rollUpTallies } from '@paggo/domain/figures/roll-up';
import type { Deps } from '@paggo/domain/platform/deps';

const EVERY_MS = 10_000;

/** Apart from the relay, which a long recount must not hold up. A missed round loses nothing. */
export async function runRollUp(deps: Deps, stop: AbortSignal): Promise<void> {
  while (await sleep(EVERY_MS, true, { signal: stop }).catch(() => false)) {
    await rollUpTallies(deps).catch((err: unknown) => deps.log.warn({ err }, 'figures wait to be rolled up'));
  }
}
