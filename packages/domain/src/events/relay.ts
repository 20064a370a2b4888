import type { Event } from '@paggo/db';
import pLimit from 'p-limit';
import { queueConversions } from '../conversions/queue-conversions.ts';
import { queueMessages } from '../messages/queue-messages.ts';
import type { Deps } from '../platform/deps.ts';
import { type Work, workOf } from '../platform/work.ts';
import { publishEvents } from '../webhooks/publish-events.ts';

/** Writes the rows that a batch of events calls for, harmlessly if repeated, and names their workflows. */
type Reaction = (deps: Deps, events: Event[]) => Promise<Work[]>;

const REACTIONS: Reaction[] = [publishEvents, queueMessages, queueConversions];

const RELAY_LOCK = 72_707_370;
export const RELAY_BATCH = 100;
/** Kept low, so that a backlog waits while buyers go first. */
const WAKES_AT_ONCE = 8;

export async function wakeAll(deps: Deps, work: Work[]): Promise<void> {
  await pLimit(WAKES_AT_ONCE).map(work, (item) => deps.orchestrator.wake(item));
}

/**
 * Hands the oldest waiting events to Temporal, at least once, and says how many.
 * One relay runs at a time across all processes, so reactions see events in order.
 */
export async function relayEvents(deps: Deps): Promise<number> {
  const { db } = deps;
  if (
    !(await db.event.findFirst({
      where: { relayedAt: null },
      select: { id: true },
      orderBy: { position: 'asc' },
    }))
  ) {
    return 0;
  }
  return db.$transaction(
    async (tx) => {
      const [lock] = await tx.$queryRaw<
        { held: boolean }[]
      >`SELECT pg_try_advisory_xact_lock(${RELAY_LOCK}) AS held`;
      if (!lock?.held) return 0;
      const events = await tx.event.findMany({
        where: { relayedAt: null },
        orderBy: { position: 'asc' },
        take: RELAY_BATCH,
      });

      const work = [...new Set(events.flatMap((event) => event.wakes))].map(workOf);
      // Outside this transaction, so that the rows exist when their workflows look for them.
      for (const react of REACTIONS) work.push(...(await react(deps, events)));
      await wakeAll(deps, work);

      await tx.event.updateMany({
        where: { id: { in: events.map((event) => event.id) } },
        data: { relayedAt: deps.realNow() },
      });
      return events.length;
    },
    { maxWait: 30_000, timeout: 120_000 },
  );
}
