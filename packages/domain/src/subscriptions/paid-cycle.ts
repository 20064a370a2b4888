import { cycleStart } from '@paggo/core/calendar';
import type { Order, Subscription } from '@paggo/db';
import { aboutOrder } from '../events/event-types.ts';
import type { Settlement } from '../orders/fulfil-order.ts';
import { nextPlanTerms } from '../plans/plan-terms.ts';
import type { Change } from '../platform/change.ts';
import { NO_COLLECTION_TROUBLE, revise } from './subscription-record.ts';

/** Moves a subscription into the cycle that was just paid. However late that was, the anchor stays. */
export async function recordPaidCycle(
  change: Change,
  subscription: Subscription,
  order: Order,
  settlement: Settlement,
): Promise<void> {
  const cycle = subscription.paidCycles + 1;
  if (order.cycle !== cycle)
    throw new Error(`Order ${order.id} is for cycle ${order.cycle}, but cycle ${cycle} is due.`);
  const recovered = subscription.status === 'PAST_DUE';
  // A card that the buyer chose takes over. One that the schedule charged may have been replaced meanwhile.
  const chosenCardId = settlement.payment?.trigger === 'BUYER' ? settlement.savedCardId : null;

  const newTerms = nextPlanTerms(subscription);
  const anchor = { ...subscription, ...newTerms };

  await revise(change, subscription, {
    ...newTerms,
    ...NO_COLLECTION_TROUBLE,
    ...(chosenCardId && { method: 'CARD', savedCardId: chosenCardId }),
    status: 'ACTIVE',
    paidCycles: cycle,
    periodPrice: order.total,
    periodStart: cycleStart(anchor, cycle),
    periodEnd: cycleStart(anchor, cycle + 1),
  });
  const event = { data: { cycle, amount: Number(order.total) }, ...aboutOrder(order) };
  change.emit({ type: 'subscription.renewed', ...event });
  if (recovered) change.emit({ type: 'subscription.recovered', ...event });
}
