import type { Payment } from '@paggo/db';
import type { OrderFile } from '../orders/order-file.ts';
import type { Change } from '../platform/change.ts';
import {
  askMerchantToRefund,
  completeRefund,
  hasOpenRefund,
  queueRefund,
  refundSupport,
} from './refund-record.ts';

/** Books refunds that were made in the gateway's own panel. */
export async function recordOutsideRefunds(
  change: Change,
  order: OrderFile,
  payment: Payment,
  refundedAtGateway: number,
): Promise<void> {
  const amount = Math.min(refundedAtGateway, Number(payment.captured)) - Number(payment.refunded);
  // While one of ours is open, the difference may be that one.
  if (amount <= 0 || (await hasOpenRefund(change, payment))) return;
  await completeRefund(
    change,
    order,
    payment,
    await queueRefund(change, payment, { origin: 'EXTERNAL', amount }),
  );
}

/** Sends back money that no order wanted, or asks the merchant to where the gateway cannot. */
export async function returnSurplus(change: Change, order: OrderFile, payment: Payment): Promise<void> {
  const amount = Number(payment.captured - payment.refunded);
  if (amount === 0) return;
  if ((await refundSupport(change, payment)) === 'none') return askMerchantToRefund(change, order, payment);
  const refund = await queueRefund(change, payment, { origin: 'SURPLUS', amount });
  change.wake({ kind: 'refund', id: refund.id });
}
