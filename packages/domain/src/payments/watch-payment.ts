import { delayAfter, OPEN_PAYMENT, UNKNOWN_OUTCOME } from '@paggo/core/backoff';
import { after, DAY, earliest, MINUTE, SECOND } from '@paggo/core/calendar';
import type { GatewayAccount, Merchant, Payment } from '@paggo/db';
import type { Finding } from '@paggo/gateways/port';
import { aboutOrder } from '../events/event-types.ts';
import { adapterFor } from '../gateways/connection.ts';
import { lockOrder, paymentOf, updatePayment } from '../orders/order-file.ts';
import { change } from '../platform/change.ts';
import { merchantNow } from '../platform/clock.ts';
import type { Deps } from '../platform/deps.ts';
import { lookAgain, type NextLook } from '../platform/work.ts';
import { nextLookAt } from './next-look.ts';
import { actionOf, paymentRef } from './payment-ref.ts';
import { settlePayment, type Verdict } from './settle-payment.ts';

/** Real time that a request gets to finish before it is taken for dead. Taking a live one for dead is safe too. */
export const REQUEST_LEASE = 30 * SECOND;
/** By then a request that was on its way has arrived, and a gateway's search has caught up. */
const ABSENCE_IS_CERTAIN_AFTER = 15 * MINUTE;
const TELL_MERCHANT_AFTER = 30 * MINUTE;
const STOP_ASKING_AFTER = 60 * DAY;
/** How long we go on watching a payment that the gateway has not confirmed as closed. */
const LATE_MONEY_WINDOW = 5 * DAY;

type Watched = Payment & { merchant: Merchant; gatewayAccount: GatewayAccount };

function findWatched(deps: Deps, id: string): Promise<Watched | null> {
  return deps.db.payment.findUnique({ where: { id }, include: { merchant: true, gatewayAccount: true } });
}

function ask(deps: Deps, payment: Watched, question: 'lookUp' | 'resolve' | 'cancel'): Promise<Finding> {
  return adapterFor(deps, payment.gatewayAccount)[question](paymentRef(deps, payment.merchant, payment));
}

function ageOf(deps: Deps, payment: Watched): number {
  return merchantNow(deps, payment.merchant).getTime() - payment.createdAt.getTime();
}

function notCharged(message: string, presumed = false): Verdict {
  return { kind: 'unavailable', cause: 'outage', message, presumed };
}

/** Leaves alone a payment that something else has moved on since it was read. */
async function checkAgainAt(deps: Deps, payment: Watched, nextCheckAt: Date | null): Promise<void> {
  await deps.db.payment.updateMany({
    where: { id: payment.id, status: payment.status },
    data: { nextCheckAt, checks: { increment: 1 } },
  });
}

async function putBeforeMerchant(deps: Deps, { merchant, orderId, id }: Watched): Promise<void> {
  await change(deps, merchant, async (change) => {
    const order = await lockOrder(change, orderId);
    const payment = paymentOf(order, id);
    if (payment.status !== 'UNKNOWN' || payment.needsAttention) return;
    await updatePayment(change, payment, { needsAttention: true });
    change.emit({
      type: 'payment.needs_attention',
      data: { paymentId: id, why: 'unknown', amount: Number(payment.amount) },
      ...aboutOrder(order),
    });
  });
}

async function learnTheTruth(deps: Deps, payment: Watched, now: Date): Promise<void> {
  const age = ageOf(deps, payment);
  let finding: Finding | Verdict = payment.checkpointAt
    ? await ask(deps, payment, 'resolve')
    : notCharged('It never reached the gateway.');
  if (finding.kind === 'absent' && age >= ABSENCE_IS_CERTAIN_AFTER)
    finding = notCharged('The gateway has no record of it.', true);
  if (finding.kind !== 'absent' && finding.kind !== 'unknown') {
    await settlePayment(deps, payment.merchant, payment, finding);
    return;
  }
  if (age >= TELL_MERCHANT_AFTER) await putBeforeMerchant(deps, payment);
  await checkAgainAt(
    deps,
    payment,
    age < STOP_ASKING_AFTER ? after(now, delayAfter(age, UNKNOWN_OUTCOME)) : null,
  );
}

function isEnding(
  finding: Finding,
): finding is Extract<Finding, { kind: 'approved' | 'declined' | 'closed' }> {
  return finding.kind === 'approved' || finding.kind === 'declined' || finding.kind === 'closed';
}

async function watchPending(deps: Deps, payment: Watched, now: Date): Promise<void> {
  const { merchant, expiresAt } = payment;
  const timeIsUp = expiresAt !== null && expiresAt <= now;
  const finding = await ask(deps, payment, timeIsUp ? 'cancel' : 'lookUp');
  if (isEnding(finding) || finding.kind === 'pending') await settlePayment(deps, merchant, payment, finding);
  if (isEnding(finding)) return;

  const later = nextLookAt(payment, actionOf(payment), now);
  // It expires only once the gateway has said that it is unpaid.
  if (timeIsUp && (finding.kind === 'pending' || finding.kind === 'absent')) {
    await settlePayment(deps, merchant, payment, { kind: 'closed', presumed: true });
  } else if (ageOf(deps, payment) < STOP_ASKING_AFTER) {
    await checkAgainAt(deps, payment, timeIsUp ? later : earliest(later, expiresAt));
  } else {
    await settlePayment(deps, merchant, payment, { kind: 'closed' });
  }
}

/** For a payment that is closed on our side, but may be open or even paid at the gateway. */
async function closeAtGateway(deps: Deps, payment: Watched, now: Date): Promise<void> {
  const finding = await ask(deps, payment, 'cancel');
  if (finding.kind === 'approved') await settlePayment(deps, payment.merchant, payment, finding);
  // Silence is no answer, so a gateway that gives none is asked for longer.
  const window = finding.kind === 'unknown' ? STOP_ASKING_AFTER : LATE_MONEY_WINDOW;
  const mayStillBePaid =
    !isEnding(finding) && now < after(payment.expiresAt ?? payment.settledAt ?? payment.createdAt, window);
  await checkAgainAt(
    deps,
    payment,
    mayStillBePaid ? after(now, delayAfter(ageOf(deps, payment), OPEN_PAYMENT)) : null,
  );
}

const TIMERS: Partial<Record<Payment['status'], string>> = {
  PROCESSING: 'Wait for the gateway to answer',
  UNKNOWN: 'Ask the gateway what happened',
  PENDING: 'See whether it was paid',
};

/** One look at a payment that has no final outcome, if one is due. */
export async function watchPayment(deps: Deps, paymentId: string): Promise<NextLook> {
  const payment = await findWatched(deps, paymentId);
  if (!payment?.nextCheckAt) return null;
  const { merchant, status } = payment;
  const now = merchantNow(deps, merchant);
  const summary = TIMERS[status] ?? 'Watch for late money';
  if (payment.nextCheckAt > now) return lookAgain(deps, merchant, payment.nextCheckAt, summary);

  if (status === 'PROCESSING') {
    const leaseEnd = after(payment.startedAt, REQUEST_LEASE);
    if (leaseEnd > deps.realNow()) return { wakeAt: leaseEnd.getTime(), summary };
    // From here on the request's checkpoints are refused, so the one that we read next is its last.
    await settlePayment(deps, merchant, payment, { kind: 'unknown', message: 'The request never finished.' });
  } else if (status === 'UNKNOWN') await learnTheTruth(deps, payment, now);
  else if (status === 'PENDING') await watchPending(deps, payment, now);
  else await closeAtGateway(deps, payment, now);

  const checked = await findWatched(deps, paymentId);
  return checked && lookAgain(deps, checked.merchant, checked.nextCheckAt, TIMERS[checked.status] ?? summary);
}

/** False when the gateway gave no answer. */
async function settleIfEnded(deps: Deps, paymentId: string, question: 'lookUp' | 'cancel'): Promise<boolean> {
  const payment = await findWatched(deps, paymentId);
  if (payment?.status !== 'PENDING') return true;
  const finding = await ask(deps, payment, question);
  if (isEnding(finding) || finding.kind === 'pending')
    await settlePayment(deps, payment.merchant, payment, finding);
  return finding.kind !== 'unknown';
}

/** Reads a pending payment now, as when its buyer comes back from a challenge. False when the gateway gave no answer. */
export function refreshPayment(deps: Deps, paymentId: string): Promise<boolean> {
  return settleIfEnded(deps, paymentId, 'lookUp');
}

export async function abandonChallenge(deps: Deps, paymentId: string): Promise<void> {
  await settleIfEnded(deps, paymentId, 'cancel');
}

/** Books what was done to an order's payments in the gateway's own panel. Not every gateway sends word of it. */
export async function catchUpWithGateway(deps: Deps, orderId: string): Promise<void> {
  const payments = await deps.db.payment.findMany({
    where: { orderId, status: 'APPROVED', captured: { gt: 0 } },
    include: { merchant: true, gatewayAccount: true },
  });
  for (const payment of payments) {
    const finding = await ask(deps, payment, 'lookUp');
    if (finding.kind === 'approved') await settlePayment(deps, payment.merchant, payment, finding);
  }
}
