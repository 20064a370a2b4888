import { setTimeout as sleep } from 'node:timers/promises';
import { after, latest, SECOND } from '@paggo/core/calendar';
import type { Merchant } from '@paggo/db';
import { z } from 'zod';
import { relayEvents, wakeAll } from '../events/relay.ts';
import { REQUEST_LEASE } from '../payments/watch-payment.ts';
import type { Deps } from '../platform/deps.ts';
import { parseInput } from '../platform/input.ts';
import { Refusal, refuseField } from '../platform/refusal.ts';
import { workOf } from '../platform/work.ts';
import { type HeldClock, withHeldClock } from './held-clock.ts';

/** A caller who sends back the time that it has just read is asking for what is due now. */
const JUST_NOW = 5 * SECOND;
const GLANCE_MS = 15;
const WAKE_AGAIN_MS = 5 * SECOND;
const STALLED_MS = 90 * SECOND;

const advanceInput = z.object({
  to: z.date().max(new Date('2200-01-01T00:00:00Z'), 'Choose a time before the year 2200.'),
});

interface Outlook {
  unrelayed: boolean;
  charging: boolean;
  /** Workflows with something due by now. */
  due: string[];
  nextDueAt: Date | null;
}

/** One statement, so that work cannot slip between its parts as it moves on. */
async function outlookOf(deps: Deps, merchantId: string, now: Date): Promise<Outlook> {
  const aliveSince = after(deps.realNow(), -REQUEST_LEASE);
  const [outlook] = await deps.db.$queryRaw<Outlook[]>`
    SELECT
      EXISTS (SELECT FROM events WHERE merchant_id = ${merchantId} AND relayed_at IS NULL) AS unrelayed,
      EXISTS (SELECT FROM payments WHERE merchant_id = ${merchantId} AND next_check_at IS NOT NULL
                AND status = 'PROCESSING' AND trigger <> 'BUYER' AND started_at > ${aliveSince})
        OR EXISTS (SELECT FROM refunds WHERE merchant_id = ${merchantId} AND next_check_at IS NOT NULL
                AND status = 'PROCESSING' AND started_at > ${aliveSince}) AS charging,
      ARRAY(SELECT kind || '/' || id FROM due_work WHERE merchant_id = ${merchantId} AND due_at <= ${now} ORDER BY due_at, id) AS due,
      (SELECT min(due_at) FROM due_work WHERE merchant_id = ${merchantId}) AS "nextDueAt"`;
  if (!outlook) throw new Error('The outlook query gave no row.');
  return outlook;
}

/** Wakes what is due at the clock's time, waits for it and for all that follows from it, and gives the next due time. */
async function runDueWork(deps: Deps, merchantId: string, clock: HeldClock): Promise<Date | null> {
  let seen = '';
  let progressAt = performance.now();
  let wokenAt = Number.NEGATIVE_INFINITY;
  for (;;) {
    const outlook = await outlookOf(deps, merchantId, clock.now);
    if (!outlook.unrelayed && !outlook.charging && outlook.due.length === 0) return outlook.nextDueAt;
    const state = JSON.stringify(outlook);
    if (state !== seen) [seen, progressAt] = [state, performance.now()];
    const idleFor = performance.now() - progressAt;
    if (idleFor > STALLED_MS) {
      throw new Refusal(
        'CLOCK_STALLED',
        `The clock stopped at ${clock.now.toISOString()}, where due work is not getting done. Is a worker running?`,
      );
    }

    const firstLook = wokenAt === Number.NEGATIVE_INFINITY;
    if (firstLook || Math.min(idleFor, performance.now() - wokenAt) > WAKE_AGAIN_MS) {
      await wakeAll(deps, outlook.due.map(workOf));
      wokenAt = performance.now();
    }
    if (outlook.unrelayed) await relayEvents(deps);
    await sleep(GLANCE_MS + Math.min(outlook.due.length, 200));
  }
}

/** Runs what falls due up to `to`, in order, through the same workflows that real time would wake. */
export async function advanceClock(deps: Deps, merchant: Merchant, raw: unknown): Promise<void> {
  const { to } = parseInput(advanceInput, raw);
  await withHeldClock(deps, merchant.id, async (clock) => {
    if (after(to, JUST_NOW) < clock.now) {
      throw refuseField(
        'CLOCK_CANNOT_GO_BACK',
        'to',
        `The clock only moves forward, and it is at ${clock.now.toISOString()}.`,
      );
    }
    let next = await runDueWork(deps, merchant.id, clock);
    while (next && next <= to) {
      await clock.moveTo(next);
      next = await runDueWork(deps, merchant.id, clock);
    }
    await clock.moveTo(latest(to, clock.now));
  });
}
