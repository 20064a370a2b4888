import type { Payment, Refund, RefundOrigin, RefundStatus } from '@paggo/db';
import { recordMovement } from '../books/record-movement.ts';
import { aboutOrder } from '../events/event-types.ts';
import { capabilitiesOf } from '../gateways/connection.ts';
import { type OrderFile, updateOrder, updatePayment } from '../orders/order-file.ts';
import type { Change } from '../platform/change.ts';
import { newId } from '../platform/ids.ts';

export const OPEN_REFUND: RefundStatus[] = ['QUEUED', 'PROCESSING', 'PENDING', 'UNKNOWN'];

export async function hasOpenRefund({ tx }: Change, payment: Payment): Promise<boolean> {
  return (await tx.refund.count({ where: { paymentId: payment.id, status: { in: OPEN_REFUND } } })) > 0;
}

export async function refundSupport(
  { tx, deps }: Change,
  payment: Payment,
): Promise<'none' | 'full' | 'partial'> {
  const account = await tx.gatewayAccount.findUniqueOrThrow({ where: { id: payment.gatewayAccountId } });
  // A switch that was turned off since the sale does not stop its refund.
  const switches = deps.gateways[account.gateway].switches.map(({ key }) => key);
  return capabilitiesOf(deps, { ...account, switches }).methods[payment.method]?.refunds ?? 'none';
}

export interface RefundFacts {
  origin: RefundOrigin;
  amount: number;
  idempotencyKey?: string;
  reason?: string | null;
  lineId?: string | null;
}

/** Step one of a refund: it is written down before the gateway hears of it. */
export function queueRefund({ tx, now }: Change, payment: Payment, facts: RefundFacts): Promise<Refund> {
  const id = newId('ref');
  const { merchantId, orderId, currency } = payment;
  return tx.refund.create({
    data: {
      idempotencyKey: id,
      ...facts,
      id,
      merchantId,
      orderId,
      paymentId: payment.id,
      currency,
      status: 'QUEUED',
      nextCheckAt: now,
      createdAt: now,
    },
  });
}

async function markLinesRefunded(
  { tx }: Change,
  order: OrderFile,
  refund: Refund,
  whole: boolean,
): Promise<void> {
  for (const line of order.lines) {
    if (!whole && line.id !== refund.lineId) continue;
    line.refunded = whole ? line.amount - line.discount : line.refunded + refund.amount;
    await tx.orderLine.updateMany({ where: { id: line.id }, data: { refunded: line.refunded } });
  }
}

export async function completeRefund(
  change: Change,
  order: OrderFile,
  payment: Payment,
  refund: Refund,
): Promise<void> {
  const amount = Number(refund.amount);
  await change.tx.refund.updateMany({
    where: { id: refund.id },
    data: { status: 'SUCCEEDED', settledAt: change.now, nextCheckAt: null, failureMessage: null },
  });
  const refunded = payment.refunded + refund.amount;
  const whole = refunded === payment.captured;
  const owed = payment.owed > refund.amount ? payment.owed - refund.amount : 0n;
  await updatePayment(change, payment, { refunded, owed, needsAttention: owed > 0n });
  await recordMovement(change, payment, { kind: 'REFUND', sourceId: refund.id, amount: -amount });
  if (!payment.surplus) {
    await updateOrder(change, order, { refunded, status: whole ? 'REFUNDED' : undefined });
    await markLinesRefunded(change, order, refund, whole);
  }
  const data = { refundId: refund.id, amount };
  change.emit({ type: payment.surplus ? 'payment.returned' : 'order.refunded', data, ...aboutOrder(order) });
}

export async function askMerchantToRefund(
  change: Change,
  order: OrderFile,
  payment: Payment,
  amount = Number(payment.captured - payment.refunded),
): Promise<void> {
  await updatePayment(change, payment, { needsAttention: true, owed: amount });
  change.emit({
    type: 'payment.needs_attention',
    data: { paymentId: payment.id, why: 'refund_impossible', amount },
    ...aboutOrder(order),
  });
}

export async function failRefund(
  change: Change,
  order: OrderFile,
  payment: Payment,
  refund: Refund,
  failureMessage: string | null,
): Promise<void> {
  await change.tx.refund.updateMany({
    where: { id: refund.id },
    data: { status: 'FAILED', failureMessage, settledAt: change.now, nextCheckAt: null },
  });
  await updatePayment(change, payment, { needsAttention: payment.owed > 0n });
  const data = { refundId: refund.id, amount: Number(refund.amount) };
  change.emit({ type: 'refund.failed', data, ...aboutOrder(order) });
}
