import type { StepKind } from '@paggo/core/lifecycle';
import type { Order, Subscription } from '@paggo/db';
import { lockCustomer } from '../customers/customer-record.ts';
import type { Attempt } from '../payments/attempt.ts';
import { collect } from '../payments/collect.ts';
import { refreshPayment } from '../payments/watch-payment.ts';
import { switchPlanAtRenewal } from '../plans/switch-plan.ts';
import { type Change, change } from '../platform/change.ts';
import type { Deps } from '../platform/deps.ts';
import { holdUnverifiedCycle } from '../restore/hold.ts';
import { chargeCycle, invoice, remind, warnOfExpiry } from './bill-cycle.ts';
import { postpone } from './dunning.ts';
import { endSubscription, expireSubscription } from './end-subscription.ts';
import { resume } from './pause.ts';
import { lockedSubscription, plannedStep, revise } from './subscription-record.ts';

type StepAction = (change: Change, subscription: Subscription) => Promise<Attempt | null> | Promise<void>;

const ACTIONS: Record<StepKind, StepAction> = {
  remind,
  invoice,
  charge: (change, subscription) => chargeCycle(change, subscription, 'SCHEDULE'),
  dun: (change, subscription) => chargeCycle(change, subscription, 'SCHEDULE'),
  retry: (change, subscription) => chargeCycle(change, subscription, 'RETRY'),
  'give-up': (change, subscription) => endSubscription(change, subscription, 'NON_PAYMENT'),
  cancel: (change, subscription) =>
    endSubscription(change, subscription, subscription.cancelCause ?? 'MERCHANT'),
  expire: expireSubscription,
  resume,
  'change-plan': switchPlanAtRenewal,
  'warn-of-expiry': warnOfExpiry,
};

const ACTS_ON_CYCLE: StepKind[] = ['invoice', 'charge', 'dun', 'retry', 'give-up'];
const TAKES_AS_UNPAID: StepKind[] = ['charge', 'dun', 'give-up'];

/** A code may have been paid with its webhook lost. Gives the order of one that its gateway would not speak for. */
async function askAboutOpenCodes(deps: Deps, subscriptionId: string): Promise<Order | null> {
  const codes = await deps.db.payment.findMany({
    where: { status: 'PENDING', method: { not: 'CARD' }, order: { subscriptionId, kind: 'RENEWAL' } },
    select: { id: true, order: true },
  });
  let inDoubt = null;
  for (const { id, order } of codes) if (!(await refreshPayment(deps, id))) inDoubt = order;
  return inDoubt;
}

/**
 * Takes the subscription's next step, if it is due and of a kind that the caller expects. Postgres decides
 * that, under the lock, so a repeated or rival call does nothing.
 */
export async function takeStep(deps: Deps, id: string, expected: readonly StepKind[]): Promise<void> {
  const found = await deps.db.subscription.findUnique({
    where: { id },
    select: { customerId: true, merchant: true },
  });
  if (!found) return;
  const inDoubt = expected.some((kind) => TAKES_AS_UNPAID.includes(kind))
    ? await askAboutOpenCodes(deps, id)
    : null;
  const attempt = await change(deps, found.merchant, async (change) => {
    await lockCustomer(change, found.customerId);
    const subscription = await lockedSubscription(change, id);
    const step = await plannedStep(change, subscription);
    if (step && step.at <= change.now && expected.includes(step.kind)) {
      if (ACTS_ON_CYCLE.includes(step.kind) && (await holdUnverifiedCycle(change, subscription))) return null;
      if (step.kind === 'give-up' && inDoubt) return postpone(change, subscription, inDoubt);
      return ACTIONS[step.kind](change, subscription);
    }
    const planIsCurrent =
      (step?.kind ?? null) === subscription.nextStep &&
      step?.at.getTime() === subscription.nextStepAt?.getTime();
    return planIsCurrent ? null : revise(change, subscription, {});
  });
  if (attempt) await collect(deps, found.merchant, attempt);
}

/** For a request that has just made a charge due, and should answer with its outcome. The workflow is its backstop. */
export function chargeIfDue(deps: Deps, id: string): Promise<void> {
  return takeStep(deps, id, ['charge', 'retry', 'dun']);
}
