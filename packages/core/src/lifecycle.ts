import { boletoDeadline } from './brazil/deadlines.ts';
import { addDays, latest, monthsIn, type Period } from './calendar.ts';
import { type DunningPolicy, dunningDate, nextDunningDay } from './dunning.ts';
import { type Prices, priceOfCycle } from './pricing.ts';
import { hasEnded, type SubscriptionStatus } from './states.ts';
import type { PaymentMethod } from './vocabulary.ts';

/** The facts that decide what a subscription does next. */
export interface Life extends Prices, Period {
  status: SubscriptionStatus;
  timezone: string;
  method: PaymentMethod;
  paidCycles: number;
  periodStart: Date;
  periodEnd: Date;
  remindedCycle: number;
  invoicedCycle: number;
  dunningStartedAt: Date | null;
  dunningDay: number | null;
  retryRequested: boolean;
  holdUntil: Date | null;
  cancelAtPeriodEnd: boolean;
  resumeAt: Date | null;
  planChangeAt?: Date | null;
}

export interface Circumstances {
  /** Some account can charge the saved card with the buyer away. */
  chargeable: boolean;
  /** An attempt on the next cycle has no outcome yet. */
  paymentInFlight: boolean;
  /** When to tell the buyer that their card is about to expire, unless that is done. */
  warnOfExpiryAt?: Date | null;
}

export const STEP_KINDS = [
  'remind',
  'invoice',
  'charge',
  'retry',
  'dun',
  'give-up',
  'cancel',
  'expire',
  'resume',
  'change-plan',
  'warn-of-expiry',
] as const;
export type StepKind = (typeof STEP_KINDS)[number];

export interface Step {
  kind: StepKind;
  at: Date;
}

export type ReminderReason = 'trial' | 'price' | 'renewal';

const REMINDER_DAYS = 7;
/** Mastercard wants 7 to 30 days' notice on periods of over 180 days, and California 15 to 45. */
const LONG_PERIOD_MONTHS = 6;
const LONG_PERIOD_REMINDER_DAYS = 21;
const INVOICE_DAYS: Record<PaymentMethod, number> = { CARD: 3, PIX: 3, BOLETO: 7 };

/** Why the next charge deserves a reminder, if it does. */
export function reminderReason(life: Life): ReminderReason | null {
  if (life.paidCycles === 0) return 'trial';
  const next = priceOfCycle(life, life.paidCycles + 1).total;
  if (next > priceOfCycle(life, life.paidCycles).total) return 'price';
  return next > 0 && monthsIn(life) >= LONG_PERIOD_MONTHS ? 'renewal' : null;
}

export function ranOutOfCycles(life: Life): boolean {
  return life.totalCycles !== null && life.paidCycles >= life.totalCycles;
}

function daysBeforeRenewal(life: Life, days: number): Date {
  return latest(addDays(life.periodEnd, -days, life.timezone), life.periodStart);
}

function stepOfPaidPeriod(life: Life, { chargeable }: Circumstances): Step {
  const cycle = life.paidCycles + 1;
  const paidByLink = !chargeable && priceOfCycle(life, cycle).total > 0;
  const reason = life.remindedCycle < cycle ? reminderReason(life) : null;
  if (reason) {
    const early = reason !== 'trial' && monthsIn(life) >= LONG_PERIOD_MONTHS;
    return { kind: 'remind', at: daysBeforeRenewal(life, early ? LONG_PERIOD_REMINDER_DAYS : REMINDER_DAYS) };
  }
  if (paidByLink && life.invoicedCycle < cycle) {
    return { kind: 'invoice', at: daysBeforeRenewal(life, INVOICE_DAYS[life.method]) };
  }
  // A boleto paid on time can take days to show, so its payer is not late until then.
  const dueAt = paidByLink && life.method === 'BOLETO' ? boletoDeadline(life.periodEnd) : life.periodEnd;
  return { kind: 'charge', at: latest(dueAt, life.holdUntil) };
}

function stepOfDunning(life: Life, dunningStartedAt: Date, policy: DunningPolicy): Step {
  const clock = { dunningStartedAt, timezone: life.timezone };
  const day = nextDunningDay(policy, life.dunningDay ?? 0);
  const step: Step =
    day === null
      ? { kind: 'give-up', at: latest(dunningDate(clock, policy.dunningCancelDay), life.holdUntil) }
      : { kind: 'dun', at: latest(dunningDate(clock, day), life.holdUntil) };
  const retryAt = latest(dunningStartedAt, life.holdUntil);
  const retryComesFirst = life.retryRequested && (step.kind === 'give-up' || retryAt < step.at);
  return retryComesFirst ? { kind: 'retry', at: retryAt } : step;
}

function billingStep(life: Life, circumstances: Circumstances, policy: DunningPolicy): Step | null {
  if (life.cancelAtPeriodEnd) return { kind: 'cancel', at: life.periodEnd };
  if (ranOutOfCycles(life)) return { kind: 'expire', at: life.periodEnd };
  if (life.status === 'PAUSED') return life.resumeAt && { kind: 'resume', at: life.resumeAt };
  if (life.dunningStartedAt) return stepOfDunning(life, life.dunningStartedAt, policy);
  const step = stepOfPaidPeriod(life, circumstances);
  const { warnOfExpiryAt } = circumstances;
  return warnOfExpiryAt && warnOfExpiryAt < step.at ? { kind: 'warn-of-expiry', at: warnOfExpiryAt } : step;
}

/** Null when only someone else can move it on: it has ended, is paused, or waits for a payment's outcome. */
export function nextStep(life: Life, circumstances: Circumstances, policy: DunningPolicy): Step | null {
  if (hasEnded(life.status) || circumstances.paymentInFlight) return null;
  const step = billingStep(life, circumstances, policy);
  const { planChangeAt: at } = life;
  if (!at) return step;
  // A plan changes before the renewal of the same instant, but not for a subscription that ends then.
  const changesFirst = !step || (step.kind === 'cancel' ? at < step.at : at <= step.at);
  return changesFirst ? { kind: 'change-plan', at } : step;
}

/** When money is next asked for. During dunning, that is the next retry. */
export function nextBillingAt(life: Life, step: Step | null): Date | null {
  if (hasEnded(life.status) || life.cancelAtPeriodEnd || ranOutOfCycles(life)) return null;
  if (life.status === 'PAUSED') return life.resumeAt && latest(life.resumeAt, life.periodEnd);
  if (life.status !== 'PAST_DUE') return life.periodEnd;
  return step?.kind === 'dun' || step?.kind === 'retry' ? step.at : null;
}
