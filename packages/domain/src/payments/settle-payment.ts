import { delayAfter, OPEN_PAYMENT, UNKNOWN_OUTCOME } from '@paggo/core/backoff';
import { after, DAY, earliest, HOUR } from '@paggo/core/calendar';
import { canMove, isPayable, PAYMENT_MOVES } from '@paggo/core/states';
import type { Merchant, Payment, PaymentStatus, Prisma } from '@paggo/db';
import type { Finding } from '@paggo/gateways/port';
import { aboutOrder } from '../events/event-types.ts';
import { lockOrder, type OrderFile, paymentOf, updatePayment } from '../orders/order-file.ts';
import { reviewUnpaidOrder, withdrawPayment } from '../orders/unpaid-order.ts';
import { type Change, change } from '../platform/change.ts';
import type { Deps } from '../platform/deps.ts';
import { afterUnpaidAttempt } from '../subscriptions/dunning.ts';
import { approvePayment } from './approve-payment.ts';
import { type Attempt, openAttempt } from './attempt.ts';
import { nextLookAt } from './next-look.ts';
import { heedDecline } from './saved-cards.ts';

/** What a gateway says, or what we conclude. `presumed` marks an ending that is our own word, so money may yet turn up. */
export type Verdict = Exclude<Finding, { kind: 'absent' }> & { presumed?: boolean };
type Unpaid = Exclude<Verdict, { kind: 'approved' }>;

const CARD_WAIT = { challenge: HOUR, review: 7 * DAY };

const UNPAID = {
  pending: { status: 'PENDING', event: 'payment.pending' },
  declined: { status: 'DECLINED', event: 'payment.declined' },
  unavailable: { status: 'UNAVAILABLE', event: 'payment.unavailable' },
  unknown: { status: 'UNKNOWN', event: 'payment.unknown' },
  closed: { status: 'EXPIRED', event: 'payment.expired' },
} as const satisfies Record<Unpaid['kind'], { status: PaymentStatus; event: string }>;

function columnsFor(verdict: Unpaid, payment: Payment, now: Date): Prisma.PaymentUncheckedUpdateManyInput {
  const age = now.getTime() - payment.createdAt.getTime();
  const lookForLateMoneyAt = verdict.presumed ? after(now, delayAfter(age, OPEN_PAYMENT)) : null;
  const ended = { settledAt: now, nextCheckAt: lookForLateMoneyAt, needsAttention: false };
  switch (verdict.kind) {
    case 'pending': {
      const { action, gatewayId } = verdict;
      const expiresAt =
        payment.expiresAt ?? after(now, action.type === 'challenge' ? CARD_WAIT.challenge : CARD_WAIT.review);
      return {
        gatewayId,
        action,
        expiresAt,
        needsAttention: false,
        nextCheckAt: earliest(nextLookAt(payment, action, now), expiresAt),
      };
    }
    case 'unknown':
      return { failureMessage: verdict.message, nextCheckAt: after(now, UNKNOWN_OUTCOME.first) };
    case 'unavailable':
      return { ...ended, failureMessage: verdict.message, unavailableCause: verdict.cause };
    case 'closed':
      return ended;
    case 'declined':
      return {
        ...ended,
        gatewayId: verdict.gatewayId ?? undefined,
        declineClass: verdict.class,
        declineReason: verdict.reason,
        declineCode: verdict.rawCode,
        networkCode: verdict.networkCode,
        adviceCode: verdict.adviceCode,
      };
  }
}

/** False when the payment is already past this verdict. */
async function recordUnpaid(
  change: Change,
  order: OrderFile,
  payment: Payment,
  verdict: Unpaid,
  latencyMs?: number,
): Promise<boolean> {
  const { status, event } = UNPAID[verdict.kind];
  if (verdict.kind === 'pending' && payment.status === 'PENDING') {
    // A code that was not ready may be now, or a challenge may have given way to a review.
    const inReview = payment.method === 'CARD' && verdict.action.type === 'review';
    const expiresAt = inReview ? after(payment.createdAt, CARD_WAIT.review) : undefined;
    if (inReview || verdict.action.type !== 'review')
      await updatePayment(change, payment, { action: verdict.action, expiresAt });
  }
  if (!canMove(PAYMENT_MOVES, payment.status, status)) return false;

  await updatePayment(change, payment, { ...columnsFor(verdict, payment, change.now), status, latencyMs });
  change.emit({ type: event, data: { paymentId: payment.id }, ...aboutOrder(order) });
  if (payment.nextCheckAt) change.wake({ kind: 'payment', id: payment.id });
  if (verdict.kind === 'declined' && payment.savedCardId)
    await heedDecline(change, payment.savedCardId, verdict);
  if (verdict.kind === 'pending' && !isPayable(order.status)) await withdrawPayment(change, order, payment);
  return true;
}

async function rememberGatewayCustomer({ tx }: Change, order: OrderFile, payment: Payment): Promise<void> {
  const { gatewayAccountId, gatewayCustomerId, merchantId } = payment;
  const known = order.customer.gatewayCustomers.some(
    (customer) => customer.gatewayAccountId === gatewayAccountId,
  );
  if (known || !gatewayCustomerId || order.customer.anonymisedAt) return;
  await tx.$executeRaw`
    INSERT INTO gateway_customers (merchant_id, customer_id, gateway_account_id, gateway_id)
    VALUES (${merchantId}, ${order.customerId}, ${gatewayAccountId}, ${gatewayCustomerId}) ON CONFLICT DO NOTHING`;
}

export interface Reply {
  latencyMs: number;
  /** Opens the route's next attempt in the same transaction, so the order is never seen as declined between two. */
  failOverFrom?: Attempt;
}

/**
 * Step three of a payment. Every source comes through here (the reply, a webhook, a look-up, the merchant),
 * so repeats and races are harmless.
 */
export function settlePayment(
  deps: Deps,
  merchant: Merchant,
  { id, orderId }: Pick<Payment, 'id' | 'orderId'>,
  verdict: Verdict,
  reply?: Reply,
): Promise<{ order: OrderFile; next: Attempt | null }> {
  return change(deps, merchant, async (change) => {
    const order = await lockOrder(change, orderId);
    const payment = paymentOf(order, id);

    if (verdict.kind === 'approved') {
      await rememberGatewayCustomer(change, order, payment);
      await approvePayment(change, order, payment, verdict, reply?.latencyMs);
      return { order, next: null };
    }
    // The watcher may have sent it again meanwhile, and this reply speaks only for the first request.
    const isOutdated =
      reply && verdict.kind === 'unavailable' && payment.status === 'UNKNOWN' && payment.checkpointAt;
    if (isOutdated || !(await recordUnpaid(change, order, payment, verdict, reply?.latencyMs)))
      return { order, next: null };

    const from = isPayable(order.status) ? reply?.failOverFrom : undefined;
    const next = from ? await openAttempt(change, order, from.collection, from.position + 1) : null;
    if (next) return { order, next };
    await reviewUnpaidOrder(change, order);
    await afterUnpaidAttempt(change, order, payment);
    return { order, next: null };
  });
}
