import type { Payment } from '@paggo/db';
import type { DisputeReport } from '@paggo/gateways/port';
import { recordMovement } from '../books/record-movement.ts';
import { aboutOrder } from '../events/event-types.ts';
import type { OrderFile } from '../orders/order-file.ts';
import type { Change } from '../platform/change.ts';
import { newId } from '../platform/ids.ts';

/** A dispute takes its money when it opens, and gives it back if it is won. A won dispute is final. */
export async function recordDisputes(
  change: Change,
  order: OrderFile,
  payment: Payment,
  reports: DisputeReport[],
): Promise<void> {
  const { tx, now, emit } = change;
  for (const report of reports) {
    const key = { paymentId: payment.id, gatewayId: report.gatewayId };
    let dispute = await tx.dispute.findUnique({ where: { paymentId_gatewayId: key } });
    if (!dispute) {
      const { merchantId, orderId, currency } = payment;
      dispute = await tx.dispute.create({
        data: {
          ...report,
          ...key,
          id: newId('dsp'),
          merchantId,
          orderId,
          currency,
          status: 'OPEN',
          createdAt: now,
        },
      });
      await recordMovement(change, payment, {
        kind: 'CHARGEBACK',
        sourceId: dispute.id,
        amount: -report.amount,
      });
      emit({
        type: 'order.disputed',
        data: { disputeId: dispute.id, amount: report.amount },
        ...aboutOrder(order),
      });
    }
    if (report.status === 'OPEN' || report.status === dispute.status || dispute.status === 'WON') continue;

    const data = { disputeId: dispute.id, amount: Number(dispute.amount) };
    await tx.dispute.updateMany({ where: { id: dispute.id }, data: { status: report.status } });
    if (report.status === 'WON') {
      await recordMovement(change, payment, {
        kind: 'CHARGEBACK_REVERSAL',
        sourceId: dispute.id,
        amount: data.amount,
      });
    }
    emit({ type: report.status === 'WON' ? 'dispute.won' : 'dispute.lost', data, ...aboutOrder(order) });
  }
}
