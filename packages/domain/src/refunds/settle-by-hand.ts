import { z } from 'zod';
import { type MerchantActor, ownedBy } from '../accounts/actor.ts';
import { lockOrder, paymentOf, updatePayment } from '../orders/order-file.ts';
import { change } from '../platform/change.ts';
import type { Deps } from '../platform/deps.ts';
import { id, parseInput } from '../platform/input.ts';
import { notFound, refuseField } from '../platform/refusal.ts';
import { completeRefund, failRefund, OPEN_REFUND, queueRefund } from './refund-record.ts';

const settleInput = z.object({ paymentId: id, returned: z.boolean() });

/** The merchant says whether money that Paggo could not see back with the buyer has got there. Gives the order's id. */
export async function settleRefundByHand(deps: Deps, actor: MerchantActor, raw: unknown): Promise<string> {
  const { paymentId, returned } = parseInput(settleInput, raw);
  const found = await deps.db.payment.findUnique({ where: { id: paymentId, ...ownedBy(actor) } });
  if (!found) throw notFound('paymentId', 'payment');

  await change(deps, actor.merchant, async (change) => {
    const order = await lockOrder(change, found.orderId);
    const payment = paymentOf(order, paymentId);
    const open = await change.tx.refund.findFirst({ where: { paymentId, status: { in: OPEN_REFUND } } });
    if (payment.status !== 'APPROVED' || !payment.needsAttention)
      throw refuseField('NOTHING_TO_SETTLE', 'paymentId', 'No refund of this payment is waiting for you.');
    if (open?.status === 'PROCESSING' || open?.status === 'QUEUED')
      throw refuseField(
        'REFUND_IN_PROGRESS',
        'paymentId',
        'A refund is being sent. Try again when it has ended.',
      );

    if (returned) {
      const amount = Number(payment.owed);
      const refund = open ?? (await queueRefund(change, payment, { origin: 'EXTERNAL', amount }));
      await completeRefund(change, order, payment, refund);
    } else if (open) {
      // It is still the buyer's: the merchant can refund it again, or return it another way.
      await updatePayment(change, payment, { owed: open.amount });
      await failRefund(change, order, payment, open, 'The merchant found that it was not made.');
    } else await updatePayment(change, payment, { owed: 0, needsAttention: false });
  });
  return found.orderId;
}
