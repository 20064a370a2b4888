import { delayAfter, OPEN_PAYMENT, UNKNOWN_OUTCOME } from '@paggo/core/backoff';
import { after, DAY } from '@paggo/core/calendar';
import type { GatewayAccount, Merchant, Payment, Refund } from '@paggo/db';
import type { RefundOutcome, RefundRequest } from '@paggo/gateways/port';
import { aboutOrder } from '../events/event-types.ts';
import { adapterFor } from '../gateways/connection.ts';
import { lockOrder, paymentOf } from '../orders/order-file.ts';
import { FIRST_CHECK } from '../payments/attempt.ts';
import { paymentRef } from '../payments/payment-ref.ts';
import { change } from '../platform/change.ts';
import { merchantNow } from '../platform/clock.ts';
import type { Deps } from '../platform/deps.ts';
import { askMerchantToRefund, completeRefund, OPEN_REFUND } from './refund-record.ts';

const TELL_MERCHANT_AFTER = 3 * DAY;
const STOP_ASKING_AFTER = 60 * DAY;

export type RefundFile = Refund & {
  merchant: Merchant;
  payment: Payment & { gatewayAccount: GatewayAccount };
};

export function findRefund(deps: Deps, id: string): Promise<RefundFile | null> {
  return deps.db.refund.findUnique({
    where: { id },
    include: { merchant: true, payment: { include: { gatewayAccount: true } } },
  });
}

export function refundRequest(deps: Deps, refund: RefundFile): RefundRequest {
  return {
    refundId: refund.id,
    gatewayRefundId: refund.gatewayId,
    payment: paymentRef(deps, refund.merchant, refund.payment),
    amount: Number(refund.amount),
    refundedBefore: Number(refund.payment.refunded),
  };
}

const STILL_OPEN = { pending: 'PENDING', unknown: 'UNKNOWN', unavailable: 'QUEUED' } as const;

/** Step three of a refund, for every source. `unavailable` means that it was not made, and queues it again. */
export function settleRefund(
  deps: Deps,
  { merchant, id, orderId }: RefundFile,
  outcome: RefundOutcome,
): Promise<void> {
  return change(deps, merchant, async (change) => {
    const { tx, now } = change;
    const order = await lockOrder(change, orderId);
    const refund = await tx.refund.findUnique({ where: { id, status: { in: OPEN_REFUND } } });
    if (!refund) return;
    const payment = paymentOf(order, refund.paymentId);
    if ('gatewayRefundId' in outcome && outcome.gatewayRefundId) {
      await tx.refund.updateMany({ where: { id }, data: { gatewayId: outcome.gatewayRefundId } });
    }
    if (outcome.kind === 'succeeded') return completeRefund(change, order, payment, refund);

    const age = now.getTime() - refund.createdAt.getTime();
    const failureMessage = 'message' in outcome ? outcome.message : null;
    const wontPass =
      outcome.kind === 'unavailable' && (outcome.cause === 'rejected_request' || age >= TELL_MERCHANT_AFTER);
    if (outcome.kind === 'failed' || wontPass) {
      await tx.refund.updateMany({
        where: { id },
        data: { status: 'FAILED', failureMessage, settledAt: now, nextCheckAt: null },
      });
      change.emit({
        type: 'refund.failed',
        data: { refundId: id, amount: Number(refund.amount) },
        ...aboutOrder(order),
      });
      // A merchant who is still waiting for the answer needs no e-mail about it.
      if (refund.origin !== 'MERCHANT' || refund.checks > 0)
        await askMerchantToRefund(change, order, payment);
      return;
    }

    const delay = delayAfter(age, outcome.kind === 'pending' ? OPEN_PAYMENT : UNKNOWN_OUTCOME);
    const nextCheckAt = age < STOP_ASKING_AFTER ? after(now, delay) : null;
    await tx.refund.updateMany({
      where: { id },
      data: { status: STILL_OPEN[outcome.kind], failureMessage, nextCheckAt, checks: { increment: 1 } },
    });
    if (outcome.kind === 'unknown' && age >= TELL_MERCHANT_AFTER && !payment.needsAttention) {
      await askMerchantToRefund(change, order, payment);
    }
    change.wake({ kind: 'refund', id });
  });
}

/** Step two of a refund. Of rival callers, only the one that moves it out of `from` calls the gateway. */
export async function sendRefund(deps: Deps, refundId: string, from: 'QUEUED' | 'UNKNOWN'): Promise<void> {
  const refund = await findRefund(deps, refundId);
  if (!refund) return;
  const now = merchantNow(deps, refund.merchant);
  const { count } = await deps.db.refund.updateMany({
    where: { id: refundId, status: from },
    data: {
      status: 'PROCESSING',
      startedAt: deps.realNow(),
      sentAt: now,
      nextCheckAt: after(now, FIRST_CHECK),
    },
  });
  if (count === 0) return;
  await settleRefund(
    deps,
    refund,
    await adapterFor(deps, refund.payment.gatewayAccount).refund(refundRequest(deps, refund)),
  );
}
