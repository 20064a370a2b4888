import { formatMoney } from '@paggo/core/money';
import { DisputeStatus, type Payment } from '@paggo/db';
import type { DisputeReport } from '@paggo/gateways/port';
import { z } from 'zod';
import { type MerchantActor, ownedBy } from '../accounts/actor.ts';
import { capabilitiesOf } from '../gateways/connection.ts';
import { lockOrder, paymentOf } from '../orders/order-file.ts';
import { type Change, change } from '../platform/change.ts';
import type { Deps } from '../platform/deps.ts';
import { id, line, optional, parseInput, positiveAmount } from '../platform/input.ts';
import { notFound, refuseField } from '../platform/refusal.ts';
import { recordDisputes } from './record-disputes.ts';

const disputeInput = z.object({
  paymentId: id,
  status: z.enum(DisputeStatus),
  amount: optional(positiveAmount),
  reason: optional(line(200)),
});
type DisputeInput = z.output<typeof disputeInput>;

function newReport(payment: Payment, { status, amount, reason }: DisputeInput): DisputeReport {
  const held = Number(payment.captured - payment.refunded);
  if (held === 0 || !payment.gatewayId)
    throw refuseField('NOTHING_TO_DISPUTE', 'paymentId', 'This payment holds no money to dispute.');
  if (amount && amount > held) {
    const most = formatMoney({ amount: held, currency: payment.currency }, 'en-US');
    throw refuseField('DISPUTE_TOO_LARGE', 'amount', `This payment holds only ${most}.`);
  }
  // Under the charge's own id, as an adapter would report it, so that it is never booked twice.
  return { gatewayId: payment.gatewayId, status, amount: amount ?? held, reason, respondBy: null };
}

async function reportOf({ tx }: Change, payment: Payment, input: DisputeInput): Promise<DisputeReport> {
  const known = await tx.dispute.findFirst({ where: { paymentId: payment.id } });
  if (!known) return newReport(payment, input);
  const { status } = input;
  if (status !== known.status && (status === 'OPEN' || known.status === 'WON'))
    throw refuseField('DISPUTE_CLOSED', 'status', `This dispute is already ${known.status}.`);
  const amount = Number(known.amount);
  if (input.amount && input.amount !== amount)
    throw refuseField('DISPUTE_AMOUNT_FIXED', 'amount', "A dispute's amount cannot be changed.");
  return { gatewayId: known.gatewayId, status, amount, reason: known.reason, respondBy: known.respondBy };
}

/** Books a chargeback, or its end, that the merchant has seen in the gateway's own panel. Gives the order's id. */
export async function enterDispute(deps: Deps, actor: MerchantActor, raw: unknown): Promise<string> {
  const input = parseInput(disputeInput, raw);
  const found = await deps.db.payment.findUnique({
    where: { id: input.paymentId, ...ownedBy(actor) },
    include: { gatewayAccount: true },
  });
  if (!found) throw notFound('paymentId', 'payment');
  if (!capabilitiesOf(deps, found.gatewayAccount).disputesByHand) {
    const { name } = deps.gateways[found.gateway];
    throw refuseField('DISPUTES_ARE_REPORTED', 'paymentId', `${name} reports its disputes by itself.`);
  }

  await change(deps, actor.merchant, async (change) => {
    const order = await lockOrder(change, found.orderId);
    const payment = paymentOf(order, found.id);
    await recordDisputes(change, order, payment, [await reportOf(change, payment, input)]);
  });
  return found.orderId;
}
