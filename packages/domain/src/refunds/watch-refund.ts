import { after, MINUTE } from '@paggo/core/calendar';
import { adapterFor } from '../gateways/connection.ts';
import { merchantNow } from '../platform/clock.ts';
import type { Deps } from '../platform/deps.ts';
import { lookAgain, type NextLook } from '../platform/work.ts';
import { findRefund, refundRequest, sendRefund, settleRefund } from './send-refund.ts';

/** Longer than any call to a gateway may take. */
const REQUEST_LEASE = MINUTE;
/** Not every gateway has idempotency keys, so a refund is sent again only when it is surely missing. */
const ABSENCE_IS_CERTAIN_AFTER = 10 * MINUTE;

/** Asks the gateway what became of a refund that was sent. */
export async function checkRefund(deps: Deps, refundId: string): Promise<void> {
  const refund = await findRefund(deps, refundId);
  if (!refund?.sentAt) return;
  const finding = await adapterFor(deps, refund.payment.gatewayAccount).lookUpRefund(
    refundRequest(deps, refund),
  );
  const surelyMissing = after(refund.sentAt, ABSENCE_IS_CERTAIN_AFTER) <= merchantNow(deps, refund.merchant);
  if (finding.kind === 'absent' && surelyMissing && refund.status === 'UNKNOWN')
    return sendRefund(deps, refundId, 'UNKNOWN');
  if (finding.kind === 'succeeded' || finding.kind === 'failed' || finding.kind === 'pending')
    return settleRefund(deps, refund, finding);
  // A failed read says nothing: a refund that the gateway has accepted stays so, and is never sent again.
  const message = finding.kind === 'unknown' ? finding.message : 'The gateway does not show it yet.';
  await settleRefund(
    deps,
    refund,
    refund.status === 'PENDING' ? { kind: 'pending', gatewayRefundId: null } : { kind: 'unknown', message },
  );
}

/** One look at an open refund, if one is due. */
export async function watchRefund(deps: Deps, refundId: string): Promise<NextLook> {
  const summary = 'Ask the gateway about the refund';
  const refund = await findRefund(deps, refundId);
  if (!refund?.nextCheckAt) return null;
  if (refund.nextCheckAt > merchantNow(deps, refund.merchant))
    return lookAgain(deps, refund.merchant, refund.nextCheckAt, summary);
  const leaseEnd =
    refund.status === 'PROCESSING' && refund.startedAt && after(refund.startedAt, REQUEST_LEASE);
  if (leaseEnd && leaseEnd > deps.realNow()) return { wakeAt: leaseEnd.getTime(), summary };

  if (refund.status === 'QUEUED') await sendRefund(deps, refundId, 'QUEUED');
  else await checkRefund(deps, refundId);
  const checked = await findRefund(deps, refundId);
  return checked && lookAgain(deps, checked.merchant, checked.nextCheckAt, summary);
}
