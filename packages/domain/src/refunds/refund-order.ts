import { formatMoney } from '@paggo/core/money';
import type { Payment, Refund } from '@paggo/db';
import { isUniqueViolation } from '@paggo/db/errors';
import { z } from 'zod';
import { type Actor, ownedBy } from '../accounts/actor.ts';
import { aboutOrder } from '../events/event-types.ts';
import { lockOrder, type OrderFile, payingPayment } from '../orders/order-file.ts';
import { catchUpWithGateway } from '../payments/watch-payment.ts';
import { type Change, change } from '../platform/change.ts';
import type { Deps } from '../platform/deps.ts';
import { id, idempotencyKey, line, optional, parseInput, positiveAmount } from '../platform/input.ts';
import { notFound, Refusal, refuseField } from '../platform/refusal.ts';
import { hasOpenRefund, queueRefund, refundSupport } from './refund-record.ts';
import { sendRefund } from './send-refund.ts';

const refundInput = z.object({
  orderId: id,
  idempotencyKey,
  lineId: optional(id),
  amount: optional(positiveAmount),
  reason: optional(line(500)),
});
type RefundInput = z.output<typeof refundInput>;

function keyReused(): Refusal {
  return refuseField('IDEMPOTENCY_KEY_REUSED', 'idempotencyKey', 'This key was used for a different refund.');
}

function leftToRefund(order: OrderFile, payment: Payment, lineId: string | null): number {
  const ofPayment = Number(payment.captured - payment.refunded);
  if (!lineId) return ofPayment;
  const line = order.lines.find(({ id }) => id === lineId);
  if (!line) throw notFound('lineId', 'line in this order');
  const ofLine = Number(line.amount - line.discount - line.refunded);
  if (ofLine === 0)
    throw refuseField('NOTHING_TO_REFUND', 'lineId', 'Nothing is left to refund on this line.');
  return Math.min(ofLine, ofPayment);
}

async function refundableAmount(
  change: Change,
  payment: Payment,
  remaining: number,
  asked: number | null,
): Promise<number> {
  if (remaining === 0)
    throw refuseField('NOTHING_TO_REFUND', 'orderId', 'Nothing is left to refund on this order.');
  const amount = asked ?? remaining;
  if (amount > remaining) {
    const left = formatMoney({ amount: remaining, currency: payment.currency }, 'en-US');
    throw refuseField('REFUND_TOO_LARGE', 'amount', `Only ${left} is left to refund.`);
  }
  if (await hasOpenRefund(change, payment)) {
    throw new Refusal(
      'REFUND_IN_PROGRESS',
      'Another refund of this order is still under way. Try again when it has ended.',
    );
  }
  if ((await change.tx.dispute.count({ where: { paymentId: payment.id, status: { not: 'WON' } } })) > 0) {
    throw new Refusal(
      'PAYMENT_DISPUTED',
      'This payment is disputed, so the bank has already taken the money back.',
    );
  }
  const support = await refundSupport(change, payment);
  if (support === 'none' || (support === 'full' && amount < payment.captured)) {
    const { name } = change.deps.gateways[payment.gateway];
    throw new Refusal(
      'REFUND_NOT_SUPPORTED',
      `${name} cannot refund ${support === 'full' ? 'part of ' : ''}a payment by ${payment.method}.`,
    );
  }
  return amount;
}

async function requestRefund(
  change: Change,
  order: OrderFile,
  actor: Actor,
  input: RefundInput,
): Promise<Refund> {
  const { idempotencyKey, reason, lineId } = input;
  const earlier = await change.tx.refund.findUnique({
    where: { merchantId_idempotencyKey: { merchantId: order.merchantId, idempotencyKey } },
  });
  if (earlier) {
    const sameAmount = input.amount === null || input.amount === Number(earlier.amount);
    if (earlier.orderId !== order.id || earlier.lineId !== lineId || !sameAmount) throw keyReused();
    return earlier;
  }
  const payment = payingPayment(order);
  if (!payment) throw refuseField('NOTHING_TO_REFUND', 'orderId', 'No money was taken for this order.');
  const amount = await refundableAmount(change, payment, leftToRefund(order, payment, lineId), input.amount);
  const origin = actor.kind === 'buyer' ? 'BUYER' : 'MERCHANT';
  const refund = await queueRefund(change, payment, { origin, amount, idempotencyKey, reason, lineId });
  change.emit({ type: 'refund.requested', data: { refundId: refund.id, amount }, ...aboutOrder(order) });
  return refund;
}

/** Refunds all or part of an order. A refund whose outcome is still open is finished by a workflow. */
export async function refundOrder(deps: Deps, actor: Actor, raw: unknown): Promise<string> {
  const input = parseInput(refundInput, raw);
  const order = await deps.db.order.findUnique({
    where: { id: input.orderId, ...ownedBy(actor) },
    select: { id: true },
  });
  if (!order) throw notFound('orderId', 'order');
  await catchUpWithGateway(deps, order.id);

  const refund = await change(deps, actor.merchant, async (change) =>
    requestRefund(change, await lockOrder(change, order.id), actor, input),
  ).catch((error: unknown) => {
    throw isUniqueViolation(error) ? keyReused() : error;
  });
  if (refund.status === 'QUEUED') await sendRefund(deps, refund.id, 'QUEUED');

  const { status, failureMessage } = await deps.db.refund.findUniqueOrThrow({ where: { id: refund.id } });
  if (status === 'FAILED')
    throw new Refusal('REFUND_FAILED', `The gateway refused the refund: ${failureMessage}`);
  return order.id;
}
