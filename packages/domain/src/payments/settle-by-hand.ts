import { z } from 'zod';
import { type MerchantActor, ownedBy } from '../accounts/actor.ts';
import type { Deps } from '../platform/deps.ts';
import { id, line, optional, parseInput } from '../platform/input.ts';
import { notFound, refuseField } from '../platform/refusal.ts';
import { settlePayment, type Verdict } from './settle-payment.ts';

const settleInput = z.object({ paymentId: id, charged: z.boolean(), gatewayId: optional(line(100)) });

/** The merchant has looked in the gateway's own panel, and says what became of an unknown payment. */
export async function settleByHand(deps: Deps, actor: MerchantActor, raw: unknown): Promise<string> {
  const input = parseInput(settleInput, raw);
  const payment = await deps.db.payment.findUnique({ where: { id: input.paymentId, ...ownedBy(actor) } });
  if (!payment) throw notFound('paymentId', 'payment');
  if (payment.status !== 'UNKNOWN') {
    throw refuseField(
      'PAYMENT_NOT_UNKNOWN',
      'paymentId',
      `This payment is ${payment.status}, so there is nothing to settle.`,
    );
  }

  let verdict: Verdict = {
    kind: 'unavailable',
    cause: 'outage',
    message: 'The merchant found that nothing was charged.',
    presumed: true,
  };
  if (input.charged) {
    const gatewayId = payment.gatewayId ?? input.gatewayId;
    if (!gatewayId)
      throw refuseField(
        'GATEWAY_ID_REQUIRED',
        'gatewayId',
        "Give the gateway's id of the charge: a refund needs it.",
      );
    const amount = { amount: Number(payment.amount), currency: payment.currency };
    verdict = {
      kind: 'approved',
      gatewayId,
      amount,
      refunded: 0,
      disputes: [],
      card: null,
      storedCard: null,
    };
  }
  await settlePayment(deps, actor.merchant, payment, verdict);
  return payment.orderId;
}
