import { after, HOUR } from '@paggo/core/calendar';
import type { Merchant, Prisma, Subscription } from '@paggo/db';
import { lockCustomer } from '../customers/customer-record.ts';
import { cycleMark, markOf } from '../payments/payment-id.ts';
import { type Change, change } from '../platform/change.ts';
import { merchantNow } from '../platform/clock.ts';
import type { Deps } from '../platform/deps.ts';
import { resume } from '../subscriptions/pause.ts';
import { lockedSubscription } from '../subscriptions/subscription-record.ts';
import { adoptCycle } from './adopt.ts';
import { EARLIEST_PAYMENT, holdUnverifiedCycle } from './hold.ts';
import { doubtQueuedRefunds, recallUnanswered, settleOpenRenewals, UNANSWERED } from './open-payments.ts';
import { type Sighting, type Survey, survey } from './sightings.ts';

/** For clocks that differ, and for a transaction that was open when the backup began. */
const MARGIN = HOUR;
const PAGE = 1000;

export interface Reconciliation {
  /** Cycles that were paid after the backup, and are now recorded. */
  recovered: number;
  /** Unknown payments that wait for a merchant. */
  held: number;
  /** Payments whose orders were placed after the backup, and are lost. */
  orphans: Sighting[];
}

type Brief = Pick<Subscription, 'id' | 'customerId' | 'paidCycles'>;

async function* subscriptionsOf(deps: Deps, where: Prisma.SubscriptionWhereInput): AsyncGenerator<Brief> {
  for (let last: string | undefined = ''; last !== undefined; ) {
    const page: Brief[] = await deps.db.subscription.findMany({
      where: { ...where, endedAt: null, id: { gt: last } },
      select: { id: true, customerId: true, paidCycles: true },
      orderBy: { id: 'asc' },
      take: PAGE,
    });
    yield* page;
    last = page.at(-1)?.id;
  }
}

async function changeEach(
  deps: Deps,
  merchant: Merchant,
  where: Prisma.SubscriptionWhereInput,
  run: (change: Change, subscription: Subscription) => Promise<unknown>,
): Promise<void> {
  for await (const { id, customerId } of subscriptionsOf(deps, { ...where, merchantId: merchant.id })) {
    await change(deps, merchant, async (change) => {
      await lockCustomer(change, customerId);
      await run(change, await lockedSubscription(change, id));
    });
  }
}

/** What took money or still may, and is not in the database. */
async function lostByMark(deps: Deps, { sightings }: Survey): Promise<Map<string, Sighting[]>> {
  const live = new Map(
    sightings.filter(({ state }) => state !== 'failed').map((one) => [one.paymentId, one]),
  );
  const known = await deps.db.$queryRaw<{ id: string }[]>`
    SELECT id FROM payments WHERE id = ANY(${[...live.keys()]}::text[])`;
  for (const { id } of known) live.delete(id);
  const lost = new Map<string, Sighting[]>();
  for (const [id, sighting] of live) lost.set(markOf(id), [...(lost.get(markOf(id)) ?? []), sighting]);
  return lost;
}

/** Takes from `lost` what it records, and counts the cycles that were paid. */
async function adoptRenewals(
  deps: Deps,
  merchant: Merchant,
  found: Survey,
  lost: Map<string, Sighting[]>,
): Promise<number> {
  let recovered = 0;
  for await (const subscription of subscriptionsOf(deps, { merchantId: merchant.id })) {
    for (let cycle = subscription.paidCycles + 1; ; cycle++) {
      const mark = cycleMark(subscription.id, cycle);
      const paid = await adoptCycle(deps, merchant, found, subscription, lost.get(mark) ?? []);
      lost.delete(mark);
      if (!paid) break;
      recovered++;
    }
  }
  return recovered;
}

async function holdUnverified(deps: Deps, merchant: Merchant, { unlisted }: Survey): Promise<void> {
  if (unlisted.length === 0) return;
  const now = merchantNow(deps, merchant);
  await deps.db.gatewayAccount.updateMany({
    where: { id: { in: unlisted.map(({ id }) => id) } },
    data: { unlistedUntil: now },
  });
  const nearlyDue = { periodEnd: { lte: after(now, EARLIEST_PAYMENT) }, status: { not: 'PAUSED' } } as const;
  await changeEach(deps, merchant, nearlyDue, holdUnverifiedCycle);
}

/** A sandbox merchant's clock may have been moved since the backup. It goes on from the last simulated payment. */
function withClockOfToday(deps: Deps, merchant: Merchant, { sightings }: Survey): Merchant {
  const now = deps.realNow().getTime();
  const offset = sightings
    .filter(({ account }) => account.environment === 'SIMULATOR')
    .reduce(
      (most, { createdAt }) => Math.max(most, createdAt.getTime() - now),
      Number(merchant.clockOffsetMs),
    );
  return { ...merchant, clockOffsetMs: BigInt(offset), clockHeldAt: null, clockHeldUntil: null };
}

/**
 * Brings a database that was restored from a backup in line with the gateways, so that nothing paid since is
 * billed again. No server or worker may run meanwhile. If it is cut short, running it again finishes the job.
 */
export async function reconcile(deps: Deps, takenAt: Date, byHand: boolean): Promise<Reconciliation> {
  const { db } = deps;
  let recovered = 0;
  let orphans: Sighting[] = [];
  for (const stored of await db.merchant.findMany()) {
    const backedUpAt = after(takenAt, Number(stored.clockOffsetMs));
    const oldestUnanswered = await db.payment.findFirst({
      where: { merchantId: stored.id, ...UNANSWERED, gatewayId: null, createdAt: { lt: backedUpAt } },
      orderBy: { createdAt: 'asc' },
    });
    const found = await survey(
      deps,
      stored,
      after(oldestUnanswered?.createdAt ?? backedUpAt, -MARGIN),
      byHand,
    );
    const merchant = withClockOfToday(deps, stored, found);

    await doubtQueuedRefunds(deps, merchant);
    await recallUnanswered(deps, merchant, found);
    await settleOpenRenewals(deps, merchant, found);
    const pauseEnded = { status: 'PAUSED', resumeAt: { lte: merchantNow(deps, merchant) } } as const;
    await changeEach(deps, merchant, pauseEnded, (change, subscription) =>
      resume({ ...change, now: subscription.resumeAt ?? change.now }, subscription),
    );
    const lost = await lostByMark(deps, found);
    recovered += await adoptRenewals(deps, merchant, found, lost);
    orphans = orphans.concat([...lost.values()].flat());
    await holdUnverified(deps, merchant, found);
    await db.merchant.updateMany({
      where: { id: merchant.id },
      data: { clockOffsetMs: merchant.clockOffsetMs, clockHeldAt: null, clockHeldUntil: null },
    });
  }
  const held = await db.payment.count({ where: { status: 'UNKNOWN', needsAttention: true } });
  return { recovered, held, orphans };
}
