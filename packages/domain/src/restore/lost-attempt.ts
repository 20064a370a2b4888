import type { GatewayAccount, Payment, Prisma } from '@paggo/db';
import type { OrderFile } from '../orders/order-file.ts';
import type { Change } from '../platform/change.ts';

type Facts = Pick<Payment, 'id' | 'requestKey' | 'method' | 'status'> &
  Partial<Prisma.PaymentCreateManyInput>;

/** Writes down an attempt that was made, or may have been, after the backup. */
export async function recordLostAttempt(
  { tx, now, deps }: Change,
  order: OrderFile,
  account: GatewayAccount,
  facts: Facts,
): Promise<Payment> {
  const payment = await tx.payment.create({
    data: {
      merchantId: order.merchantId,
      orderId: order.id,
      attempt: order.payments.length + 1,
      trigger: 'SCHEDULE',
      gatewayAccountId: account.id,
      gateway: account.gateway,
      routing: [],
      amount: order.total,
      currency: order.currency,
      startedAt: deps.realNow(),
      checkpointAt: deps.realNow(),
      createdAt: now,
      ...facts,
    },
  });
  order.payments.push(payment);
  return payment;
}
