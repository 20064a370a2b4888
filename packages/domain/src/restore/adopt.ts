import { latest } from '@paggo/core/calendar';
import { isInFlight, isPayable } from '@paggo/core/states';
import type { Merchant, Subscription } from '@paggo/db';
import type { Approved } from '@paggo/gateways/port';
import { lockCustomer } from '../customers/customer-record.ts';
import type { OrderFile } from '../orders/order-file.ts';
import { type Quote, quoteOf } from '../orders/quote.ts';
import { reviewUnpaidOrder } from '../orders/unpaid-order.ts';
import { approvePayment } from '../payments/approve-payment.ts';
import { type Change, change } from '../platform/change.ts';
import { merchantNow } from '../platform/clock.ts';
import type { Deps } from '../platform/deps.ts';
import { timeOfId } from '../platform/ids.ts';
import { openCycleOrder } from '../subscriptions/cycle-order.ts';
import { afterUnpaidAttempt } from '../subscriptions/dunning.ts';
import { resume } from '../subscriptions/pause.ts';
import { lockedSubscription } from '../subscriptions/subscription-record.ts';
import { recordLostAttempt } from './lost-attempt.ts';
import { readPayment, type Sighting, type Survey } from './sightings.ts';

interface Lost extends Sighting {
  at: Date;
  approved: Approved | null;
}

async function examine(deps: Deps, merchant: Merchant, survey: Survey, sighting: Sighting): Promise<Lost> {
  const { account, paymentId, gatewayId, method, amount, state } = sighting;
  const at = latest(timeOfId(paymentId), sighting.createdAt);
  const ref = { paymentId, gatewayId, method, amount, createdAt: at, now: merchantNow(deps, merchant) };
  const finding =
    state === 'paid'
      ? await readPayment(deps, survey, account, {
          ...ref,
          save: false,
          gatewayCustomerId: null,
          resume: null,
        })
      : null;
  return { ...sighting, at, approved: finding?.kind === 'approved' ? finding : null };
}

/** The price may have been changed after the backup too. What the buyer was charged stands. */
function quoteCharged(order: OrderFile, amount: number): Quote | undefined {
  if (amount === Number(order.total)) return undefined;
  const quote = quoteOf(order);
  return {
    ...quote,
    couponId: null,
    lines: quote.lines.slice(0, 1).map((line) => ({ ...line, amount, discount: 0 })),
  };
}

async function adopt(change: Change, order: OrderFile, lost: Lost): Promise<void> {
  const { account, paymentId, gatewayId, method, approved } = lost;
  const { amount } = approved?.amount ?? lost.amount;
  // One that is still open is left to its workflow, which follows an unknown payment and closes a cancelled one.
  const mayPayOrder = !approved && isPayable(order.status) && !order.payments.some(isInFlight);
  const payment = await recordLostAttempt(change, order, account, {
    id: paymentId,
    requestKey: paymentId,
    gatewayId,
    method,
    amount,
    earlierQuote: quoteCharged(order, amount),
    status: mayPayOrder ? 'UNKNOWN' : 'CANCELLED',
    nextCheckAt: change.now,
  });
  if (approved) return approvePayment(change, order, payment, approved);
  change.wake({ kind: 'payment', id: payment.id });
  await reviewUnpaidOrder(change, order);
  await afterUnpaidAttempt(change, order, payment);
}

/** Money that was kept pays the order, before any that was sent back. */
function precedence({ approved }: Lost): number {
  return approved ? approved.refunded : Number.MAX_SAFE_INTEGER;
}

/** Records what gateways took, or may yet take, for a subscription's next cycle. True if that paid it. */
export async function adoptCycle(
  deps: Deps,
  merchant: Merchant,
  survey: Survey,
  { id, customerId }: Pick<Subscription, 'id' | 'customerId'>,
  sightings: Sighting[],
): Promise<boolean> {
  const attempts = await Promise.all(sightings.map((sighting) => examine(deps, merchant, survey, sighting)));
  const [first] = attempts.sort((a, b) => precedence(a) - precedence(b));
  if (!first) return false;
  await change(deps, merchant, async (today) => {
    const then = { ...today, now: first.at };
    await lockCustomer(then, customerId);
    const subscription = await lockedSubscription(then, id);
    if (subscription.status === 'PAUSED') await resume(then, subscription);
    const order = await openCycleOrder(then, subscription);
    for (const attempt of attempts) await adopt({ ...today, now: attempt.at }, order, attempt);
  });
  return first.approved !== null;
}
