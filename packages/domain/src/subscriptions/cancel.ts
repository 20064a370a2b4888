import { CancelCategory } from '@paggo/db';
import { z } from 'zod';
import type { Actor } from '../accounts/actor.ts';
import { aboutSubscription } from '../events/event-types.ts';
import type { Deps } from '../platform/deps.ts';
import { id, optional, paragraphs, parseInput } from '../platform/input.ts';
import { forgetCancellation, recordCancelRequest } from '../retention/cancel-requests.ts';
import { cancelCycleOrder } from './cycle-order.ts';
import { endSubscription } from './end-subscription.ts';
import { changeSubscription, refuseIfEnded, revise } from './subscription-record.ts';

export const subscriptionInput = z.object({ subscriptionId: id });
const cancelInput = subscriptionInput.extend({
  immediately: optional(z.boolean()),
  reason: optional(paragraphs(500)),
  category: optional(z.enum(CancelCategory)),
});

/** With no paid time left, as during dunning, the end of the period is now. */
export async function cancelSubscription(deps: Deps, actor: Actor, raw: unknown): Promise<string> {
  const { subscriptionId, immediately, reason, category } = parseInput(cancelInput, raw);
  const cancelCause = actor.kind === 'buyer' ? 'BUYER' : 'MERCHANT';
  await changeSubscription(deps, actor, subscriptionId, async (change, subscription) => {
    if (subscription.status === 'CANCELLED') return;
    refuseIfEnded(subscription);
    await recordCancelRequest(change, subscription, 'CANCELLED', category);
    if (reason) await revise(change, subscription, { cancelReason: reason });
    if (immediately || subscription.periodEnd <= change.now)
      return endSubscription(change, subscription, cancelCause);
    if (subscription.cancelAtPeriodEnd) return;

    await cancelCycleOrder(change, subscription);
    await revise(change, subscription, {
      cancelAtPeriodEnd: true,
      cancelCause,
      invoicedCycle: subscription.paidCycles,
    });
    const data = { endsAt: subscription.periodEnd.toISOString() };
    change.emit({ type: 'subscription.cancel_scheduled', data, ...aboutSubscription(subscription) });
  });
  return subscriptionId;
}

export async function undoCancellation(deps: Deps, actor: Actor, raw: unknown): Promise<string> {
  const { subscriptionId } = parseInput(subscriptionInput, raw);
  await changeSubscription(deps, actor, subscriptionId, async (change, subscription) => {
    refuseIfEnded(subscription);
    if (!subscription.cancelAtPeriodEnd) return;
    await revise(change, subscription, { cancelAtPeriodEnd: false, cancelCause: null, cancelReason: null });
    await forgetCancellation(change, subscription);
    change.emit({ type: 'subscription.cancel_undone', data: {}, ...aboutSubscription(subscription) });
  });
  return subscriptionId;
}
