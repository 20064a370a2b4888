import { ranOutOfCycles } from '@paggo/core/lifecycle';
import type { Subscription } from '@paggo/db';
import { aboutSubscription } from '../events/event-types.ts';
import type { Change } from '../platform/change.ts';
import { cancelCycleOrder } from './cycle-order.ts';
import { lifeOf, NO_COLLECTION_TROUBLE, revise } from './subscription-record.ts';

/** The paid period runs out, and then nothing is billed. A pause also stops dunning. */
export async function pause(
  change: Change,
  subscription: Subscription,
  resumeAt: Date | null,
): Promise<void> {
  await cancelCycleOrder(change, subscription);
  await revise(change, subscription, {
    ...NO_COLLECTION_TROUBLE,
    status: 'PAUSED',
    pausedAt: subscription.pausedAt ?? change.now,
    resumeAt,
    invoicedCycle: subscription.paidCycles,
  });
  const data = {
    paidUntil: subscription.periodEnd.toISOString(),
    resumesAt: resumeAt?.toISOString() ?? null,
  };
  change.emit({ type: 'subscription.paused', data, ...aboutSubscription(subscription) });
}

/** Within the paid period nothing else changes. After it, the next cycle is due now, on a new anchor. */
export async function resume(change: Change, subscription: Subscription): Promise<void> {
  const { now } = change;
  const cycle = subscription.paidCycles + 1;
  const startsAnew =
    subscription.periodEnd <= now && !subscription.cancelAtPeriodEnd && !ranOutOfCycles(lifeOf(subscription));
  await revise(change, subscription, {
    status: subscription.paidCycles === 0 ? 'TRIALING' : 'ACTIVE',
    pausedAt: null,
    resumeAt: null,
    ...(startsAnew && { anchorAt: now, anchorCycle: cycle, periodEnd: now, remindedCycle: cycle }),
  });
  change.emit({ type: 'subscription.resumed', data: {}, ...aboutSubscription(subscription) });
}
