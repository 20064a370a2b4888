import type { MoneyMovementKind, Payment } from '@paggo/db';
import type { Change } from '../platform/change.ts';
import { newId } from '../platform/ids.ts';

export interface Movement {
  kind: MoneyMovementKind;
  sourceId: string;
  /** Money out is negative. */
  amount: number;
}

export async function recordMovement(
  { tx, now }: Change,
  payment: Payment,
  movement: Movement,
): Promise<void> {
  const { merchantId, orderId, gateway, method, currency } = payment;
  await tx.moneyMovement.create({
    select: { id: true },
    data: {
      ...movement,
      id: newId('mov'),
      merchantId,
      orderId,
      paymentId: payment.id,
      gateway,
      method,
      currency,
      createdAt: now,
    },
  });
}
