import { delayAfter, OPEN_PAYMENT, UNKNOWN_OUTCOME } from '@paggo/core/backoff';
import { after, DAY } from '@paggo/core/calendar';
import type { GatewayAccount, Merchant, Payment, Refund } from '@paggo/db';
import type { RefundOutcome, RefundRequest } from '@paggo/gateways/port';
import { aboutOrder } from '../events/event-types.ts';
import { adapterFor } from '../gateways/connection.ts';
import { lockOrder, type OrderFile, paymentOf, updatePayment } from '../orders/order-file.ts';
import { FIRST_CHECK } from '../payments/attempt.ts';
import { paymentRef } from '../payments/payment-ref.ts';
import { type Change, change } from '../platform/change.ts';
import { merchantNow } from '../platform/clock.ts';
import type { Deps } from '../platform/deps.ts';
import { recordOutsideRefunds } from './automatic-refunds.ts';
import { askMerchantToRefund, completeRefund, failRefund, OPEN_REFUND } from './refund-record.ts';

const TELL_MERCHANT_AFTER = { unknown: 3 * DAY, unavailable: 3 * DAY, pending: 14 * DAY };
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

async function keepWatching(
  change: Change,
  order: OrderFile,
  refund: Refund,
  outcome: Extract<RefundOutcome, { kind: keyof typeof STILL_OPEN }>,
): Promise<void> {
  const { tx, now } = change;
  const age = now.getTime() - refund.createdAt.getTime();
  const delay = delayAfter(age, outcome.kind === 'pending' ? OPEN_PAYMENT : UNKNOWN_OUTCOME);
  await tx.refund.updateMany({
    where: { id: refund.id },
    data: {
      status: STILL_OPEN[outcome.kind],
      failureMessage: 'message' in outcome ? outcome.message : null,
      nextCheckAt: age < STOP_ASKING_AFTER ? after(now, delay) : null,
      checks: { increment: 1 },
    },
  });
  change.wake({ kind: 'refund', id: refund.id });

  const payment = paymentOf(order, refund.paymentId);
  if (age < TELL_MERCHANT_AFTER[outcome.kind] || payment.needsAttention) return;
  await updatePayment(change, payment, { needsAttention: true });
  change.emit({
    type: 'payment.needs_attention',
    data: { paymentId: payment.id, why: 'refund_unknown', amount: Number(refund.amount) },
    ...aboutOrder(order),
  });
}

/** A refund that the gateway turns down, or has not taken for days, is not going to be made. */
function asFinal(deps: Deps, refund: RefundFile, outcome: RefundOutcome): RefundOutcome {
  if (outcome.kind !== 'unavailable') return outcome;
  const age = merchantNow(deps, refund.merchant).getTime() - refund.createdAt.getTime();
  const wontPass = outcome.cause === 'rejected_request' || age >= TELL_MERCHANT_AFTER.unavailable;
  return wontPass ? { kind: 'failed', message: outcome.message } : outcome;
}

/** Refunds in the gateway's own panel are not booked while one of ours is open, so they are asked for when it ends. */
async function refundedAtGateway(deps: Deps, refund: RefundFile, { kind }: RefundOutcome): Promise<number> {
  if (kind !== 'failed' && (kind !== 'succeeded' || refund.checks === 0)) return 0;
  const { merchant, payment } = refund;
  const finding = await adapterFor(deps, payment.gatewayAccount).lookUp(paymentRef(deps, merchant, payment));
  return finding.kind === 'approved' ? finding.refunded : 0;
}

/** Step three of a refund, for every source. `unavailable` means that it was not made, and queues it again. */
export async function settleRefund(deps: Deps, file: RefundFile, reported: RefundOutcome): Promise<void> {
  const outcome = asFinal(deps, file, reported);
  const refundedThere = await refundedAtGateway(deps, file, outcome);
  await change(deps, file.merchant, async (change) => {
    const { tx } = change;
    const order = await lockOrder(change, file.orderId);
    const refund = await tx.refund.findUnique({ where: { id: file.id, status: { in: OPEN_REFUND } } });
    if (!refund) return;
    const payment = paymentOf(order, refund.paymentId);
    if ('gatewayRefundId' in outcome && outcome.gatewayRefundId)
      await tx.refund.updateMany({ where: { id: refund.id }, data: { gatewayId: outcome.gatewayRefundId } });
    if (outcome.kind !== 'succeeded' && outcome.kind !== 'failed')
      return keepWatching(change, order, refund, outcome);

    const dueInAll = payment.refunded + refund.amount;
    if (outcome.kind === 'succeeded') await completeRefund(change, order, payment, refund);
    else await failRefund(change, order, payment, refund, outcome.message);
    await recordOutsideRefunds(change, order, payment, refundedThere);
    // A merchant who is still waiting for the answer needs no e-mail about it.
    const isWaiting = refund.origin === 'MERCHANT' && refund.checks === 0;
    if (dueInAll > payment.refunded && !isWaiting)
      await askMerchantToRefund(change, order, payment, Number(dueInAll - payment.refunded));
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
