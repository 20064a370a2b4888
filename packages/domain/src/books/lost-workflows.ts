import type { Prisma } from '@paggo/db';
import pLimit from 'p-limit';
import type { Deps } from '../platform/deps.ts';
import { workflowId } from '../platform/work.ts';

const PAGE = 500;
const ASKED_AT_ONCE = 4;
/** One with an event still to be relayed is about to get its workflow. */
const NEEDS_WORKFLOW = {
  endedAt: null,
  events: { none: { relayedAt: null } },
} satisfies Prisma.SubscriptionWhereInput;

async function restartIfLost({ db, orchestrator }: Deps, id: string): Promise<boolean> {
  const work = { kind: 'subscription', id } as const;
  if (await orchestrator.isRunning(work)) return false;
  // An import wakes many subscriptions by one event. It may also have been relayed since Temporal was asked.
  const wakeUnderWay = { relayedAt: null, wakes: { has: workflowId(work) } };
  if ((await db.event.count({ where: wakeUnderWay })) > 0 || (await orchestrator.isRunning(work)))
    return false;
  // It may have ended since it was listed.
  if ((await db.subscription.count({ where: { id, ...NEEDS_WORKFLOW } })) === 0) return false;
  await orchestrator.wake(work);
  return true;
}

/** Gives the live subscriptions that had no workflow, and whether Temporal answered for all. */
export async function restartLostWorkflows(
  deps: Deps,
  merchantId: string,
): Promise<{ restarted: string[]; complete: boolean }> {
  const restarted: string[] = [];
  for (let last: string | undefined = ''; last !== undefined; ) {
    const page: { id: string }[] = await deps.db.subscription.findMany({
      where: { merchantId, id: { gt: last }, ...NEEDS_WORKFLOW },
      select: { id: true },
      orderBy: { id: 'asc' },
      take: PAGE,
    });
    const limit = pLimit(ASKED_AT_ONCE);
    try {
      await limit.map(page, async ({ id }) => (await restartIfLost(deps, id)) && restarted.push(id));
    } catch (err) {
      limit.clearQueue();
      deps.log.warn({ err, merchantId }, 'the books check could not ask Temporal');
      return { restarted, complete: false };
    }
    last = page.at(-1)?.id;
  }
  return { restarted, complete: true };
}
