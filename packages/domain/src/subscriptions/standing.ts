import { dateIn } from '@paggo/core/calendar';
import { nextDunningDay } from '@paggo/core/dunning';
import { STEP_KINDS, type StepKind } from '@paggo/core/lifecycle';
import { formatMoney } from '@paggo/core/money';
import { priceOfCycle } from '@paggo/core/pricing';
import type { SubscriptionStatus } from '@paggo/core/states';
import type { Merchant, Subscription } from '@paggo/db';
import { realTimeOf } from '../platform/clock.ts';
import type { Deps } from '../platform/deps.ts';
import { lifeOf } from './subscription-record.ts';

/** All that a subscription's workflow knows. It goes into the history, so it holds nothing personal. */
export interface Standing {
  merchantId: string;
  status: SubscriptionStatus;
  paidCycles: number;
  nextChargeAt: string | null;
  /** `wakeAt` is real time, in milliseconds. */
  step: { kind: StepKind; wakeAt: number; summary: string } | null;
}

function describeStep(kind: StepKind, subscription: Subscription, merchant: Merchant): string {
  const cycle = subscription.paidCycles + 1;
  const amount = formatMoney(
    { amount: priceOfCycle(lifeOf(subscription), cycle).total, currency: subscription.currency },
    'en-US',
  );
  const descriptions: Record<StepKind, string> = {
    remind: `Reminder of the coming ${amount}`,
    invoice: `Payment link for cycle ${cycle}, ${amount}`,
    charge: cycle === 1 ? `First charge, ${amount}` : `Renewal for cycle ${cycle}, ${amount}`,
    retry: `Extra try of ${amount}`,
    dun: `Dunning day ${nextDunningDay(merchant, subscription.dunningDay ?? 0)}, ${amount}`,
    'give-up': `Dunning day ${merchant.dunningCancelDay}: cancel`,
    cancel: 'Cancel at the end of the period',
    expire: 'End of the last cycle',
    resume: 'End of the pause',
    'change-plan': `Change of plan, to ${amount} a cycle`,
    'warn-of-expiry': 'Warning that the card expires',
  };
  return descriptions[kind];
}

/** Null when Postgres has no such subscription, as after restoring an older backup. */
export async function readStanding(deps: Deps, id: string): Promise<Standing | null> {
  const subscription = await deps.db.subscription.findUnique({ where: { id }, include: { merchant: true } });
  if (!subscription) return null;
  const { merchant, merchantId, status, paidCycles, nextStepAt: at, timezone } = subscription;
  const kind = STEP_KINDS.find((known) => known === subscription.nextStep);
  return {
    merchantId,
    status,
    paidCycles,
    nextChargeAt: subscription.nextBillingAt?.toISOString() ?? null,
    step:
      kind && at
        ? {
            kind,
            wakeAt: realTimeOf(deps, merchant, at),
            summary: `${describeStep(kind, subscription, merchant)} on ${dateIn(at, timezone)}`,
          }
        : null,
  };
}
