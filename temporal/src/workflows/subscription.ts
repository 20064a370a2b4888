import { continueAsNew } from '@temporalio/workflow';
import { SubscriptionLife } from './subscription-life.ts';

/** A year of a monthly plan fits on one timeline in the Temporal UI. */
const CYCLES_PER_RUN = 12;

/**
 * One subscription, from sign-up to its end. Each phase names the steps that it can take, and sleeps on a
 * durable timer until the next is due. Postgres holds the facts, so a new run picks up at any point.
 */
export async function subscription(id: string): Promise<void> {
  const life = new SubscriptionLife(id);
  await life.refresh();
  const lastCycleOfRun = life.paidCycles + CYCLES_PER_RUN;

  while (life.goesOn) {
    await trial(life);
    await paidCycle(life);
    await dunning(life);
    await pause(life);
    if (life.goesOn && (life.paidCycles >= lastCycleOfRun || life.historyIsLong)) {
      await continueAsNew<typeof subscription>(id);
    }
  }
}

/** Nothing is charged until it ends, and then the first payment is. */
function trial(life: SubscriptionLife): Promise<void> {
  return life.during('TRIALING', {
    remind: 'sendReminder',
    'warn-of-expiry': 'warnOfCardExpiry',
    invoice: 'sendPaymentLink',
    charge: 'chargeFirstPayment',
    cancel: 'cancelAtPeriodEnd',
  });
}

/** One paid period, up to the renewal that starts the next. */
function paidCycle(life: SubscriptionLife): Promise<void> {
  return life.during('ACTIVE', {
    remind: 'sendReminder',
    'warn-of-expiry': 'warnOfCardExpiry',
    invoice: 'sendPaymentLink',
    'change-plan': 'changePlan',
    charge: 'chargeRenewal',
    cancel: 'cancelAtPeriodEnd',
    expire: 'expireAfterLastCycle',
  });
}

/** A cycle is unpaid. It ends in recovery, on the old anchor, or in cancellation. */
function dunning(life: SubscriptionLife): Promise<void> {
  return life.during('PAST_DUE', {
    dun: 'takeDunningStep',
    retry: 'tryNewCard',
    'give-up': 'cancelForNonPayment',
    cancel: 'cancelAtPeriodEnd',
  });
}

/** Nothing is billed until someone resumes it, or its date to resume comes. */
function pause(life: SubscriptionLife): Promise<void> {
  return life.during('PAUSED', {
    resume: 'resumeAfterPause',
    'change-plan': 'changePlan',
    cancel: 'cancelAtPeriodEnd',
    expire: 'expireAfterLastCycle',
  });
}
