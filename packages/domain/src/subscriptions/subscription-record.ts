import { type Life, nextBillingAt, nextStep, type Step } from '@paggo/core/lifecycle';
import type { Money } from '@paggo/core/money';
import { monthlyRevenue, priceOfCycle } from '@paggo/core/pricing';
import { canMove, hasEnded, SUBSCRIPTION_MOVES } from '@paggo/core/states';
import type { MrrMovementKind, Subscription } from '@paggo/db';
import { type Actor, ownedBy } from '../accounts/actor.ts';
import { lockCustomer } from '../customers/customer-record.ts';
import { nextPlanTerms } from '../plans/plan-terms.ts';
import { type Change, change } from '../platform/change.ts';
import type { Deps } from '../platform/deps.ts';
import { newId } from '../platform/ids.ts';
import { notFound, Refusal } from '../platform/refusal.ts';
import { circumstancesOf } from './circumstances.ts';

export const NO_COLLECTION_TROUBLE = {
  dunningStartedAt: null,
  dunningDay: null,
  retryRequested: false,
  holdUntil: null,
  outageSince: null,
} satisfies Partial<Subscription>;

function lifeOnCurrentPlan(subscription: Subscription): Life {
  const { price, firstPaymentAmount, amountOff } = subscription;
  return {
    ...subscription,
    price: Number(price),
    firstPaymentAmount: firstPaymentAmount === null ? null : Number(firstPaymentAmount),
    amountOff: amountOff === null ? null : Number(amountOff),
  };
}

/** With the terms of the cycles to come, which are the next plan's once a change is scheduled. */
export function lifeOf(subscription: Subscription): Life {
  return lifeOnCurrentPlan({ ...subscription, ...nextPlanTerms(subscription) });
}

export function paidForPeriod(subscription: Subscription): number {
  const { periodPrice, paidCycles } = subscription;
  return Number(periodPrice ?? priceOfCycle(lifeOnCurrentPlan(subscription), paidCycles).total);
}

export function nextChargeOf(subscription: Subscription): { amount: Money; at: Date } | null {
  const { nextBillingAt, paidCycles, currency } = subscription;
  return (
    nextBillingAt && {
      amount: { amount: priceOfCycle(lifeOf(subscription), paidCycles + 1).total, currency },
      at: nextBillingAt,
    }
  );
}

/** For callers that hold the customer's lock. */
export function lockedSubscription({ tx, merchant }: Change, id: string): Promise<Subscription> {
  return tx.subscription.findUniqueOrThrow({ where: { id, merchantId: merchant.id } });
}

/** Runs a change on the caller's own subscription, under its customer's lock. */
export async function changeSubscription<Result>(
  deps: Deps,
  actor: Actor,
  id: string,
  run: (change: Change, subscription: Subscription) => Promise<Result>,
): Promise<Result> {
  const found = await deps.db.subscription.findUnique({
    where: { id, ...ownedBy(actor) },
    select: { customerId: true },
  });
  if (!found) throw notFound('subscriptionId', 'subscription');
  return change(deps, actor.merchant, async (change) => {
    await lockCustomer(change, found.customerId);
    return run(change, await lockedSubscription(change, id));
  });
}

export function refuseIfEnded({ status }: Subscription): void {
  if (hasEnded(status))
    throw new Refusal('SUBSCRIPTION_ENDED', `This subscription has ended: it is ${status}.`);
}

export async function plannedStep(change: Change, subscription: Subscription): Promise<Step | null> {
  return nextStep(lifeOf(subscription), await circumstancesOf(change, subscription), change.merchant);
}

function mrrOf(subscription: Subscription): bigint {
  const { status, paidCycles } = subscription;
  const paying = paidCycles > 0 && (status === 'ACTIVE' || status === 'PAST_DUE');
  return paying ? BigInt(monthlyRevenue(lifeOnCurrentPlan(subscription))) : 0n;
}

function mrrMovementKind(before: Subscription, mrr: bigint): MrrMovementKind {
  if (before.mrr === 0n) return before.status === 'PAUSED' ? 'REACTIVATION' : 'NEW';
  if (mrr === 0n) return 'CHURN';
  return mrr > before.mrr ? 'EXPANSION' : 'CONTRACTION';
}

/**
 * The one way to change a subscription. It plans the next step, books any change in MRR and wakes the
 * workflow, and it updates the copy that it is given.
 */
export async function revise(
  change: Change,
  subscription: Subscription,
  patch: Partial<Subscription>,
): Promise<void> {
  const { tx, now, wake } = change;
  const { id, merchantId, currency } = subscription;
  const revised = { ...subscription, ...patch };
  if (
    revised.status !== subscription.status &&
    !canMove(SUBSCRIPTION_MOVES, subscription.status, revised.status)
  ) {
    throw new Error(`Subscription ${id} cannot go from ${subscription.status} to ${revised.status}.`);
  }

  const step = await plannedStep(change, revised);
  const derived = {
    nextStep: step?.kind ?? null,
    nextStepAt: step?.at ?? null,
    nextBillingAt: nextBillingAt(lifeOf(revised), step),
    mrr: mrrOf(revised),
  };
  if (derived.mrr !== subscription.mrr) {
    const kind = mrrMovementKind(subscription, derived.mrr);
    await tx.mrrMovement.create({
      select: { id: true },
      data: {
        id: newId('mrr'),
        merchantId,
        subscriptionId: id,
        kind,
        amount: derived.mrr - subscription.mrr,
        currency,
        createdAt: now,
      },
    });
  }
  await tx.subscription.updateMany({ where: { id }, data: { ...patch, ...derived } });
  Object.assign(subscription, patch, derived);
  wake({ kind: 'subscription', id });
}
