import { after, MINUTE, SECOND } from '@paggo/core/calendar';
import type { Deps } from '../platform/deps.ts';
import type { Work } from '../platform/work.ts';
import { wakeAll } from './relay.ts';

const GRACE = 3 * SECOND;
const REST_AFTER_WAKING = 2 * MINUTE;
const BATCH = 50;
/** In a wave of renewals thousands are overdue and on their way. Waking them is waste, and must not crowd out the rest. */
const SUBSCRIPTIONS_BATCH = 5;

/** `occasion` names the work together with its due time. No merchant's backlog is always first. */
function overdueWork(
  deps: Deps,
  before: Date,
  except: string[],
  ofSubscriptions: boolean,
): Promise<(Work & { occasion: string })[]> {
  const batch = ofSubscriptions ? SUBSCRIPTIONS_BATCH : BATCH;
  return deps.db.$queryRaw`
    SELECT w.kind, w.id, w.occasion FROM merchants m
    CROSS JOIN LATERAL (
      SELECT kind, id, id || due_at::text AS occasion FROM due_work
      WHERE merchant_id = m.id AND (kind = 'subscription') = ${ofSubscriptions}
        AND due_at <= ${before}::timestamptz + m.clock_offset_ms * interval '1 millisecond'
        AND id || due_at::text <> ALL(${except}::text[])
      ORDER BY due_at LIMIT ${batch}
    ) w
    WHERE m.clock_held_until IS NULL OR m.clock_held_until < ${before}
    ORDER BY random() LIMIT ${batch}`;
}

/**
 * Wakes work that is overdue in Postgres. This is what picks up after a crash in mid-payment, a lost
 * Temporal database, or a sandbox clock that moved under a timer.
 */
export function createSweeper(deps: Deps): () => Promise<void> {
  const wokenAt = new Map<string, Date>();

  return async function sweep() {
    const now = deps.realNow();
    for (const [occasion, at] of wokenAt) if (after(at, REST_AFTER_WAKING) < now) wokenAt.delete(occasion);
    for (const ofSubscriptions of [false, true]) {
      const overdue = await overdueWork(deps, after(now, -GRACE), [...wokenAt.keys()], ofSubscriptions);
      await wakeAll(deps, overdue);
      for (const { occasion } of overdue) wokenAt.set(occasion, now);
    }
  };
}
