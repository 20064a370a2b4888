import { delayAfter, UNKNOWN_OUTCOME } from '@paggo/core/backoff';
import { after, latest } from '@paggo/core/calendar';
import { isOpen, LIVE_STATUSES } from '@paggo/core/states';
import type { CheckoutSession, Payment, Tx } from '@paggo/db';
import { IDLE_TIME } from './draft.ts';

/** In any session: a buyer may finish on another device, or choose another of the merchant's products. */
export async function hasBought(db: Tx, session: CheckoutSession, email: string): Promise<boolean> {
  const { merchantId, productId, createdAt } = session;
  const order = await db.order.findFirst({
    where: {
      customer: { merchantId, email },
      OR: [
        { kind: 'PURCHASE', paidAt: { gte: createdAt } },
        { status: 'APPROVED', subscriptionId: null, lines: { some: { productId } } },
      ],
    },
    select: { id: true },
  });
  if (order) return true;
  const subscription = { customer: { merchantId, email }, productId, status: { in: LIVE_STATUSES } };
  return (await db.subscription.count({ where: subscription })) > 0;
}

function idleAfter(payment: Payment, now: Date): Date {
  if (!isOpen(payment)) return after(payment.settledAt ?? payment.createdAt, IDLE_TIME);
  const waited = now.getTime() - payment.createdAt.getTime();
  const endsAt =
    payment.expiresAt && payment.expiresAt > now
      ? payment.expiresAt
      : after(now, delayAfter(waited, UNKNOWN_OUTCOME));
  return after(endsAt, IDLE_TIME);
}

/** While a payment is open, or has only just failed, the buyer is not idle. Gives the time to look again. */
export async function busyUntil(
  db: Tx,
  { id, merchantId }: CheckoutSession,
  email: string,
  now: Date,
): Promise<Date | null> {
  const customer = await db.customer.findUnique({
    where: { merchantId_email: { merchantId, email } },
    select: { id: true },
  });
  const theirs = [{ checkoutSessionId: id }, ...(customer ? [{ customerId: customer.id }] : [])];
  const payments = await db.payment.findMany({
    where: { order: { kind: 'PURCHASE', paidAt: null, OR: theirs } },
  });
  const idleAt = payments.reduce((at, payment) => latest(at, idleAfter(payment, now)), now);
  return idleAt > now ? idleAt : null;
}
