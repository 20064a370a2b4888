import { addMonths, monthsIn } from '@paggo/core/calendar';
import type { Order, PlanChange, Subscription } from '@paggo/db';
import { aboutSubscription } from '../events/event-types.ts';
import type { Change } from '../platform/change.ts';
import { withdrawInvoice } from '../subscriptions/cycle-order.ts';
import { subscribesAlready } from '../subscriptions/one-per-product.ts';
import { lockedSubscription, revise } from '../subscriptions/subscription-record.ts';
import { NO_COMING_PLAN, nextPlanTerms, termsOfPlan } from './plan-terms.ts';

async function announce(change: Change, subscription: Subscription, planChange: PlanChange): Promise<void> {
  const { id, direction, fromProductId, toProductId, orderId } = planChange;
  await change.tx.planChange.updateMany({ where: { id }, data: { appliedAt: change.now } });
  change.emit({
    type: 'subscription.plan_changed',
    data: { planChangeId: id, direction, fromProductId, toProductId },
    ...aboutSubscription(subscription),
    orderId,
  });
}

/** For a paid upgrade, or any change during a trial. */
export async function switchPlanNow(
  change: Change,
  subscription: Subscription,
  planChange: PlanChange,
): Promise<void> {
  const { paidCycles, timezone } = subscription;
  // The new period runs from when it was priced, so the dates are those of the preview.
  const { createdAt: start, toProductId: productId, consentText } = planChange;
  const startsNewPeriod = paidCycles > 0 && monthsIn(planChange) !== monthsIn(subscription);
  await withdrawInvoice(change, subscription, {
    ...termsOfPlan(planChange),
    ...NO_COMING_PLAN,
    ...(startsNewPeriod && {
      anchorAt: start,
      anchorCycle: paidCycles,
      periodStart: start,
      periodEnd: addMonths(start, monthsIn(planChange), timezone),
      remindedCycle: paidCycles,
    }),
    productId,
    consentText,
    periodPrice: null,
  });
  await announce(change, subscription, planChange);
}

/** The workflow's step at the end of the period in which a downgrade was asked for. */
export async function switchPlanAtRenewal(change: Change, subscription: Subscription): Promise<void> {
  const planChange = await change.tx.planChange.findFirstOrThrow({
    where: { subscriptionId: subscription.id, toProductId: subscription.nextProductId ?? '', orderId: null },
    orderBy: { id: 'desc' },
  });
  const { toProductId: productId, consentText } = planChange;
  await revise(change, subscription, {
    ...nextPlanTerms(subscription),
    ...NO_COMING_PLAN,
    productId,
    consentText,
  });
  await announce(change, subscription, planChange);
}

/** The change that an upgrade's money pays for. Null once the subscription is no longer as it was priced. */
export async function upgradeStillWanted(change: Change, order: Order): Promise<PlanChange | null> {
  const planChange = await change.tx.planChange.findUniqueOrThrow({ where: { orderId: order.id } });
  const { id, status, productId, periodEnd } = await lockedSubscription(change, planChange.subscriptionId);
  const asPriced =
    status === 'ACTIVE' &&
    productId === planChange.fromProductId &&
    periodEnd.getTime() === planChange.periodEnd.getTime() &&
    periodEnd > change.now;
  return asPriced && !(await subscribesAlready(change, order.customerId, planChange.toProductId, id))
    ? planChange
    : null;
}
