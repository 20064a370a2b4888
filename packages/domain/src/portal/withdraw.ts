import type { Money } from '@paggo/core/money';
import { hasEnded } from '@paggo/core/states';
import type { Order, Tx } from '@paggo/db';
import { z } from 'zod';
import { type BuyerActor, ownedBy } from '../accounts/actor.ts';
import { aboutOrder } from '../events/event-types.ts';
import { lockOrder, type OrderFile, payingPayment, updateOrder } from '../orders/order-file.ts';
import { catchUpWithGateway } from '../payments/watch-payment.ts';
import { type Change, change } from '../platform/change.ts';
import type { Deps } from '../platform/deps.ts';
import { id, optional, paragraphs, parseInput } from '../platform/input.ts';
import { notFound, Refusal } from '../platform/refusal.ts';
import { askMerchantToRefund, hasOpenRefund, queueRefund, refundSupport } from '../refunds/refund-record.ts';
import { sendRefund } from '../refunds/send-refund.ts';
import { endSubscription } from '../subscriptions/end-subscription.ts';
import { lockedSubscription } from '../subscriptions/subscription-record.ts';

export interface Withdrawal {
  until: Date;
  refund: Money;
  orderIds: string[];
}

/** What withdrawing from a purchase would return: all that it and its subscription have cost. Null when it is not on offer. */
export async function withdrawalOf(db: Tx, order: Order, now: Date): Promise<Withdrawal | null> {
  const { guaranteeEndsAt: until, subscriptionId, currency } = order;
  if (!until || until <= now || order.withdrawnAt) return null;
  // Through the customer, because Prisma makes one statement of a list's `findUnique`s.
  const bought = await db.customer.findUnique({ where: { id: order.customerId } }).orders({
    where: { status: 'APPROVED', total: { gt: 0 } },
    select: {
      id: true,
      subscriptionId: true,
      total: true,
      refunded: true,
      disputes: { where: { status: { not: 'WON' } } },
    },
    orderBy: { id: 'asc' },
  });
  const paid = (bought ?? []).filter((each) =>
    subscriptionId ? each.subscriptionId === subscriptionId : each.id === order.id,
  );
  // The bank has already taken a disputed payment back.
  const returnable = paid.filter(({ disputes }) => disputes.length === 0);
  const amount = returnable.reduce((sum, { total, refunded }) => sum + Number(total - refunded), 0);
  return amount > 0
    ? { until, refund: { amount, currency }, orderIds: returnable.map(({ id }) => id) }
    : null;
}

/** Gives the refund to send, or null where the gateway cannot make it and the merchant must. */
async function giveBack(change: Change, order: OrderFile, reason: string | null): Promise<string | null> {
  const payment = payingPayment(order);
  if (!payment) throw new Error(`Order ${order.id} is paid, but has no payment.`);
  if (await hasOpenRefund(change, payment)) {
    throw new Refusal(
      'REFUND_IN_PROGRESS',
      'A refund of this order is under way. Try again when it has ended.',
    );
  }
  await updateOrder(change, order, { withdrawnAt: change.now });
  const support = await refundSupport(change, payment);
  if (support === 'none' || (support === 'full' && payment.refunded > 0n)) {
    await askMerchantToRefund(change, order, payment);
    return null;
  }
  const amount = Number(payment.captured - payment.refunded);
  const refund = await queueRefund(change, payment, { origin: 'BUYER', amount, reason });
  change.emit({ type: 'refund.requested', data: { refundId: refund.id, amount }, ...aboutOrder(order) });
  return refund.id;
}

async function withdraw(change: Change, orderId: string, reason: string | null): Promise<string[]> {
  const order = await lockOrder(change, orderId);
  if (order.withdrawnAt) return [];
  const withdrawal = await withdrawalOf(change.tx, order, change.now);
  if (!withdrawal) {
    throw order.guaranteeEndsAt && order.guaranteeEndsAt > change.now
      ? new Refusal('NOTHING_TO_REFUND', 'Nothing is left to refund on this purchase.')
      : new Refusal('OUTSIDE_GUARANTEE', 'This order is not within a guarantee period.');
  }

  const refundIds: string[] = [];
  for (const paidId of withdrawal.orderIds) {
    const refundId = await giveBack(change, await lockOrder(change, paidId), reason);
    if (refundId) refundIds.push(refundId);
  }
  await updateOrder(change, order, { withdrawnAt: change.now });
  const subscription = order.subscriptionId ? await lockedSubscription(change, order.subscriptionId) : null;
  const endsSubscription = subscription !== null && !hasEnded(subscription.status);
  const data = { amount: withdrawal.refund.amount, endsSubscription };
  change.emit({ type: 'order.withdrawn', data, ...aboutOrder(order) });
  if (endsSubscription) await endSubscription(change, subscription, 'WITHDRAWAL');
  return refundIds;
}

const withdrawInput = z.object({ orderId: id, reason: optional(paragraphs(500)) });

/** The withdrawal stands whatever the gateway answers: a refund that fails is put before the merchant. */
export async function withdrawFromPurchase(deps: Deps, actor: BuyerActor, raw: unknown): Promise<string> {
  const { orderId, reason } = parseInput(withdrawInput, raw);
  if ((await deps.db.order.count({ where: { id: orderId, ...ownedBy(actor) } })) === 0)
    throw notFound('orderId', 'order');
  await catchUpWithGateway(deps, orderId);
  const refundIds = await change(deps, actor.merchant, (change) => withdraw(change, orderId, reason));
  for (const refundId of refundIds) await sendRefund(deps, refundId, 'QUEUED');
  return orderId;
}
