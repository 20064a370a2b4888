import { isOpen, isPayable, unpaidStatus } from '@paggo/core/states';
import type { Payment } from '@paggo/db';
import { releaseCoupon } from '../coupons/redemptions.ts';
import { aboutOrder } from '../events/event-types.ts';
import type { Change } from '../platform/change.ts';
import { type OrderFile, updateOrder, updatePayment } from './order-file.ts';

/** Brings an unpaid order's status in line with its attempts, and frees its coupon once none is open. */
export async function reviewUnpaidOrder(change: Change, order: OrderFile): Promise<void> {
  if (!isPayable(order.status)) return;
  if (!order.payments.some(isOpen)) await releaseCoupon(change, order);
  const status = unpaidStatus(order.payments, order.kind === 'RENEWAL');
  if (status === order.status) return;
  await updateOrder(change, order, { status });
  if (order.kind === 'CARD_CHANGE') return;
  if (status === 'DECLINED') change.emit({ type: 'order.declined', data: {}, ...aboutOrder(order) });
  if (status === 'EXPIRED') change.emit({ type: 'order.expired', data: {}, ...aboutOrder(order) });
}

/** Closes a payment on our side. Its workflow then closes it at the gateway, and notices if it was paid after all. */
export async function withdrawPayment(change: Change, order: OrderFile, payment: Payment): Promise<void> {
  await updatePayment(change, payment, {
    status: 'CANCELLED',
    settledAt: change.now,
    nextCheckAt: change.now,
  });
  change.emit({ type: 'payment.cancelled', data: { paymentId: payment.id }, ...aboutOrder(order) });
  change.wake({ kind: 'payment', id: payment.id });
}

export async function withdrawPendingPayments(change: Change, order: OrderFile): Promise<void> {
  for (const payment of order.payments) {
    if (payment.status === 'PENDING') await withdrawPayment(change, order, payment);
  }
}

/** Money that still arrives for a cancelled order is returned. */
export async function cancelOrder(change: Change, order: OrderFile): Promise<void> {
  if (!isPayable(order.status)) return;
  await withdrawPendingPayments(change, order);
  await releaseCoupon(change, order);
  await updateOrder(change, order, { status: 'CANCELLED' });
  if (order.kind !== 'CARD_CHANGE') change.emit({ type: 'order.cancelled', data: {}, ...aboutOrder(order) });
}
