import { setTimeout as sleep } from 'node:timers/promises';
import { RELAY_BATCH, relayEvents } from '@paggo/domain/events/relay';
import { createSweeper } from '@paggo/domain/events/sweep';
import type { Deps } from '@paggo/domain/platform/deps';
import { rushDetector } from './rush.ts';

const IDLE_MS = 200;
/** Waking a workflow costs more than a sale, so events that keep coming are gathered first. */
const GATHER_MS = 600;
const LONGEST_WAIT_FOR_BUYERS_MS = 30_000;
const AFTER_FAILURE_MS = 2000;
const SWEEP_EVERY_MS = 3000;

/** The bridge from Postgres to Temporal, and so the one loop that Temporal cannot run for us. */
export async function runRelay(deps: Deps, stop: AbortSignal): Promise<void> {
  const sweep = createSweeper(deps);
  let sweptAt = Number.NEGATIVE_INFINITY;
  const isRush = rushDetector(deps);
  let caughtUpAt = performance.now();
  while (!stop.aborted) {
    let pause = IDLE_MS;
    try {
      const buyersGoFirst = performance.now() - caughtUpAt < LONGEST_WAIT_FOR_BUYERS_MS && (await isRush());
      if (buyersGoFirst) pause = GATHER_MS;
      else {
        const relayed = await relayEvents(deps);
        if (relayed < RELAY_BATCH) caughtUpAt = performance.now();
        if (relayed > 0) pause = relayed < RELAY_BATCH ? GATHER_MS : 0;
      }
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
