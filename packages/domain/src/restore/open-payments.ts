import { after, DAY } from '@paggo/core/calendar';
import { isInFlight } from '@paggo/core/states';
import type { Merchant, Prisma } from '@paggo/db';
import { lockOrder, paymentOf } from '../orders/order-file.ts';
import { paymentRef } from '../payments/payment-ref.ts';
import { settlePayment, type Verdict } from '../payments/settle-payment.ts';
import { change } from '../platform/change.ts';
import { merchantNow } from '../platform/clock.ts';
import type { Deps } from '../platform/deps.ts';
import { leaveToMerchant } from './hold.ts';
import { isUnlisted, readPayment, type Survey } from './sightings.ts';

export const UNANSWERED = { status: { in: ['PROCESSING', 'UNKNOWN'] } } satisfies Prisma.PaymentWhereInput;

const NEVER_TAKEN: Verdict = { kind: 'unavailable', cause: 'outage', message: 'The gateway never took it.' };
/** Less than the shortest cycle. */
const BEFORE_ANOTHER_CYCLE = 20 * DAY;

/** A request that was under way at the backup went on, so its lack of a checkpoint proves nothing. */
export async function recallUnanswered(deps: Deps, merchant: Merchant, survey: Survey): Promise<void> {
  const payments = await deps.db.payment.findMany({
    where: { merchantId: merchant.id, ...UNANSWERED, gatewayId: null, amount: { gt: 0 } },
  });
  for (const payment of payments) {
    const sighting = survey.sightings.find(({ paymentId }) => paymentId === payment.id);
    if (sighting) {
      const data = { gatewayId: sighting.gatewayId, checkpointAt: deps.realNow() };
      await deps.db.payment.updateMany({ where: { id: payment.id }, data });
    } else if (isUnlisted(survey, payment) && payment.nextCheckAt) {
      await change(deps, merchant, async (change) => {
        const order = await lockOrder(change, payment.orderId);
        await leaveToMerchant(change, order, paymentOf(order, payment.id));
      });
    }
  }
}

/** Their workflows would get to these too, but perhaps only after the cycle had been billed again. */
export async function settleOpenRenewals(deps: Deps, merchant: Merchant, survey: Survey): Promise<void> {
  const payments = await deps.db.payment.findMany({
    where: {
      merchantId: merchant.id,
      nextCheckAt: { not: null },
      order: { kind: 'RENEWAL' },
      OR: [
        UNANSWERED,
        { order: { subscription: { method: 'CARD' } } },
        { createdAt: { lt: after(merchantNow(deps, merchant), -BEFORE_ANOTHER_CYCLE) } },
      ],
    },
    include: { gatewayAccount: true },
  });
  for (const payment of payments) {
    // Every cycle that such an account may have been paid for is put before the merchant.
    if (isUnlisted(survey, payment)) continue;
    const finding = payment.gatewayId
      ? await readPayment(deps, survey, payment.gatewayAccount, paymentRef(deps, merchant, payment))
      : NEVER_TAKEN;
    if (finding.kind === 'unknown') continue;
    if (finding.kind !== 'absent') await settlePayment(deps, merchant, payment, finding);
    else if (isInFlight(payment)) await settlePayment(deps, merchant, payment, NEVER_TAKEN);
  }
}

/** A queued refund may have been sent since. As an unknown one, it is looked for before it is sent. */
export async function doubtQueuedRefunds(deps: Deps, merchant: Merchant): Promise<void> {
  await deps.db.refund.updateMany({
    where: { merchantId: merchant.id, status: 'QUEUED' },
    data: { status: 'UNKNOWN', sentAt: merchantNow(deps, merchant) },
  });
}
