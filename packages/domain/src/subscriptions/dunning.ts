import { delayAfter, GATEWAY_OUTAGE } from '@paggo/core/backoff';
import { after } from '@paggo/core/calendar';
import { dunningDate, dunningDayAt, passesSmsDay, toneOfDay } from '@paggo/core/dunning';
import { isOpen, isPayable } from '@paggo/core/states';
import { DECLINE_REASONS, type DeclineReason } from '@paggo/core/vocabulary';
import type { Order, Payment, Subscription } from '@paggo/db';
import { aboutOrder } from '../events/event-types.ts';
import type { OrderFile } from '../orders/order-file.ts';
import type { Change } from '../platform/change.ts';
import { endSubscription } from './end-subscription.ts';
import { lockedSubscription, NO_COLLECTION_TROUBLE, revise } from './subscription-record.ts';

/** A due cycle is still unpaid. `reason` is null when no card could be tried. */
export async function spendDunningStep(
  change: Change,
  subscription: Subscription,
  order: Order,
  reason: DeclineReason | null,
): Promise<void> {
  const { merchant: policy, now, emit } = change;
  const { dunningDay: lastDay, status, timezone } = subscription;
  const dunningStartedAt = subscription.dunningStartedAt ?? now;
  const clock = { dunningStartedAt, timezone };
  const cancelsAt = dunningDate(clock, policy.dunningCancelDay);
  if (cancelsAt <= now) return endSubscription(change, subscription, 'NON_PAYMENT');

  const day = Math.max(dunningDayAt(policy, clock, now), lastDay ?? 0);
  // A card that came in while the old one was being declined still gets its try.
  const { retryRequested } = subscription;
  await revise(change, subscription, {
    ...NO_COLLECTION_TROUBLE,
    status: 'PAST_DUE',
    dunningStartedAt,
    dunningDay: day,
    retryRequested,
  });
  if (status !== 'PAST_DUE') {
    emit({
      type: 'subscription.past_due',
      data: { cycle: subscription.paidCycles + 1, amount: Number(order.total) },
      ...aboutOrder(order),
    });
  }
  const data = {
    day,
    tone: toneOfDay(policy, day),
    reason,
    cancelsAt: cancelsAt.toISOString(),
    sms: passesSmsDay(policy, lastDay, day),
  };
  emit({ type: 'subscription.dunning_step', data, ...aboutOrder(order) });
}

/** An outage is not the buyer's fault, so the same step is tried again later. */
export async function postpone(
  change: Change,
  subscription: Subscription,
  order: Order,
  wasRetry = false,
): Promise<void> {
  const { now } = change;
  const outageSince = subscription.outageSince ?? now;
  const holdUntil = after(now, delayAfter(now.getTime() - outageSince.getTime(), GATEWAY_OUTAGE));
  const retryRequested = subscription.retryRequested || wasRetry;
  await revise(change, subscription, { outageSince, holdUntil, retryRequested });
  change.emit({
    type: 'subscription.charge_postponed',
    data: { until: holdUntil.toISOString() },
    ...aboutOrder(order),
  });
}

/** What an attempt that has not paid a renewal means for its subscription. */
export async function afterUnpaidAttempt(change: Change, order: OrderFile, payment: Payment): Promise<void> {
  if (order.kind !== 'RENEWAL' || !order.subscriptionId) return;
  const subscription = await lockedSubscription(change, order.subscriptionId);
  const endsOurCharge =
    payment.method === 'CARD' &&
    payment.trigger !== 'BUYER' &&
    !isOpen(payment) &&
    isPayable(order.status) &&
    payment === order.payments.at(-1);
  if (!endsOurCharge) return revise(change, subscription, {});

  const tries = order.payments.filter(({ requestKey }) => requestKey === payment.requestKey);
  const refusal = tries.findLast(({ status }) => status === 'DECLINED' || status === 'EXPIRED');
  // Waiting does not cure a request that every gateway turns down, as for a customer who was deleted there.
  const allRejected = tries.every(({ unavailableCause }) => unavailableCause === 'rejected_request');
  if (!refusal && !allRejected) return postpone(change, subscription, order, payment.trigger === 'RETRY');
  if (payment.trigger === 'RETRY')
    return revise(change, subscription, { holdUntil: null, outageSince: null });
  const reason = DECLINE_REASONS.find((known) => known === refusal?.declineReason) ?? 'generic';
  return spendDunningStep(change, subscription, order, reason);
}
