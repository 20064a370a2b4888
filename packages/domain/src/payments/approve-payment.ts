import { isPayable } from '@paggo/core/states';
import type { Payment } from '@paggo/db';
import type { Approved } from '@paggo/gateways/port';
import { recordMovement } from '../books/record-movement.ts';
import { canHoldCoupon } from '../coupons/redemptions.ts';
import { recordDisputes } from '../disputes/record-disputes.ts';
import { aboutOrder } from '../events/event-types.ts';
import { fulfilOrder } from '../orders/fulfil-order.ts';
import { type OrderFile, updatePayment } from '../orders/order-file.ts';
import { type Quote, quoteOf, reprice, storedQuote } from '../orders/quote.ts';
import { cancelOrder, reviewUnpaidOrder } from '../orders/unpaid-order.ts';
import { upgradeStillWanted } from '../plans/switch-plan.ts';
import type { Change } from '../platform/change.ts';
import { recordOutsideRefunds, returnSurplus } from '../refunds/automatic-refunds.ts';
import { afterUnpaidAttempt } from '../subscriptions/dunning.ts';
import { subscribesAlready } from '../subscriptions/one-per-product.ts';
import { keepCard } from './saved-cards.ts';

/** While the money was on its way, what it was for came about otherwise, or stopped being possible. */
async function isOvertaken(change: Change, order: OrderFile, quote: Quote): Promise<boolean> {
  if (order.kind === 'PLAN_CHANGE') return !(await upgradeStillWanted(change, order));
  return quote.terms !== null && subscribesAlready(change, order.customerId, order.productId);
}

/** A buyer who replaced a discounted code gave its coupon back. Honouring it regardless would lift the coupon's limits. */
async function lostItsCoupon(
  change: Change,
  order: OrderFile,
  payment: Payment,
  quote: Quote,
): Promise<boolean> {
  if (payment.status !== 'CANCELLED' || order.kind !== 'PURCHASE' || !quote.couponId) return false;
  return !(await canHoldCoupon(change, order, quote.couponId));
}

async function recordApproval(
  change: Change,
  order: OrderFile,
  payment: Payment,
  approved: Approved,
  latencyMs?: number,
): Promise<void> {
  const { amount, currency } = approved.amount;
  const earlierQuote = storedQuote.nullable().parse(payment.earlierQuote);
  const quote = earlierQuote ?? quoteOf(order);
  if (isPayable(order.status) && (await isOvertaken(change, order, quote))) await cancelOrder(change, order);
  const rightAmount = amount === Number(payment.amount) && currency === payment.currency;
  // A code from before a change of plan does not pay for a cycle of the new one.
  const rightProduct = (earlierQuote?.lines[0]?.productId ?? order.productId) === order.productId;
  const wanted =
    rightAmount &&
    rightProduct &&
    isPayable(order.status) &&
    !(await lostItsCoupon(change, order, payment, quote));

  await updatePayment(change, payment, {
    status: 'APPROVED',
    gatewayId: approved.gatewayId,
    captured: amount,
    currency,
    surplus: !wanted,
    savedCardId: wanted ? await keepCard(change, order.customerId, payment, approved) : undefined,
    cardBrand: approved.card?.brand,
    cardLast4: approved.card?.last4,
    latencyMs,
    failureMessage: null,
    needsAttention: false,
    nextCheckAt: null,
    settledAt: change.now,
  });
  if (amount > 0) await recordMovement(change, payment, { kind: 'PAYMENT', sourceId: payment.id, amount });

  if (!wanted) {
    if (amount > 0)
      change.emit({ type: 'payment.surplus', data: { paymentId: payment.id }, ...aboutOrder(order) });
    await reviewUnpaidOrder(change, order);
    await afterUnpaidAttempt(change, order, payment);
    return;
  }
  if (earlierQuote) await reprice(change, order, earlierQuote);
  await fulfilOrder(change, order, { payment, method: payment.method, savedCardId: payment.savedCardId });
}

/** Records money that the gateway has taken, once, and whatever has happened to it since. */
export async function approvePayment(
  change: Change,
  order: OrderFile,
  payment: Payment,
  approved: Approved,
  latencyMs?: number,
): Promise<void> {
  const isNews = payment.status !== 'APPROVED';
  if (isNews) await recordApproval(change, order, payment, approved, latencyMs);
  else if (latencyMs !== undefined) await updatePayment(change, payment, { latencyMs });
  await recordOutsideRefunds(change, order, payment, approved.refunded);
  await recordDisputes(change, order, payment, approved.disputes);
  if (isNews && payment.surplus) await returnSurplus(change, order, payment);
}
