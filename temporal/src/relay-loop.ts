import { setTimeout as sleep } from 'node:timers/promises';
import { RELAY_BATCH, relayEvents } from '@paggo/domain/events/relay';
import { createSweeper } from '@paggo/domain/events/sweep';
import type { Deps } from '@paggo/domain/platform/deps';

const IDLE_MS = 200;
const AFTER_FAILURE_MS = 2000;
const SWEEP_EVERY_MS = 3000;

/** The bridge from Postgres to Temporal, and so the one loop that Temporal cannot run for us. */
export async function runRelay(deps: Deps, stop: AbortSignal): Promise<void> {
  const sweep = createSweeper(deps);
  let sweptAt = Number.NEGATIVE_INFINITY;
  while (!stop.aborted) {
    let pause = IDLE_MS;
    try {
      if ((await relayEvents(deps)) >= RELAY_BATCH) pause = 0;
      if (performance.now() - sweptAt >= SWEEP_EVERY_MS) {
        sweptAt = performance.now();
        await sweep();
      }
    } catch (error) {
      if (!stop.aborted) deps.log.warn({ err: error }, 'events wait in Postgres until they can be relayed');
      pause = AFTER_FAILURE_MS;
    }
    // Being stopped is the only way for this sleep to fail.
    await sleep(pause, undefined, { signal: stop }).catch(() => {});
  }
}
