import type { CancelCause, Subscription } from '@paggo/db';
import { aboutSubscription } from '../events/event-types.ts';
import { NO_COMING_PLAN } from '../plans/plan-terms.ts';
import type { Change } from '../platform/change.ts';
import { cancelCycleOrder } from './cycle-order.ts';
import { NO_COLLECTION_TROUBLE, revise } from './subscription-record.ts';

export async function endSubscription(
  change: Change,
  subscription: Subscription,
  cause: CancelCause,
): Promise<void> {
  await cancelCycleOrder(change, subscription);
  await revise(change, subscription, {
    ...NO_COLLECTION_TROUBLE,
    ...NO_COMING_PLAN,
    status: 'CANCELLED',
    cancelCause: cause,
    cancelAtPeriodEnd: false,
    resumeAt: null,
    cancelledAt: change.now,
    endedAt: change.now,
  });
  change.emit({ type: 'subscription.cancelled', data: { cause }, ...aboutSubscription(subscription) });
}

export async function expireSubscription(change: Change, subscription: Subscription): Promise<void> {
  await revise(change, subscription, { status: 'EXPIRED', resumeAt: null, endedAt: change.now });
  change.emit({ type: 'subscription.expired', data: {}, ...aboutSubscription(subscription) });
}
