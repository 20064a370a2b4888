import { after, DAY, MINUTE } from '@paggo/core/calendar';
import { toDecimal } from '@paggo/core/money';
import type { Finding, PaymentRef, RefundOutcome, RefundRequest } from '../port.ts';
import { beforehand, ifFound, ifPossible, unknown } from '../shared/fault.ts';
import type { Call } from '../shared/http.ts';
import { ABSENT, liveliest } from '../shared/outcomes.ts';
import { concludedByReplay, refundByTotal, resumed } from '../shared/recovery.ts';
import { anything } from '../shared/wire.ts';
import { replay } from './charge.ts';
import { findingOf, memo, refundedOf } from './findings.ts';
import * as wire from './wire.ts';

const REPLAY_WINDOW = 10 * MINUTE;
const FAILED_REFUND = new Set(['failed', 'rejected', 'cancelled', 'canceled']);

function readOrder(call: Call, id: string | null): Promise<wire.Order> {
  return call(wire.order, 'GET', `/v1/orders/${id}`);
}

export async function paymentIdOf(
  call: Call,
  id: string,
): Promise<{ kind: 'read'; paymentId: string | null }> {
  const order = await ifFound(call(wire.referenced, 'GET', `/v1/orders/${id}`));
  return { kind: 'read', paymentId: order?.external_reference ?? null };
}

/** The search gives only a summary of each order. */
async function orderIds(call: Call, { gatewayId, paymentId, createdAt }: PaymentRef): Promise<string[]> {
  if (gatewayId) return [gatewayId];
  const query = {
    external_reference: paymentId,
    begin_date: after(createdAt, -DAY).toISOString(),
    end_date: after(createdAt, DAY).toISOString(),
  };
  const { data } = await call(wire.orders, 'GET', '/v1/orders', { query });
  return data.filter((order) => order.external_reference === paymentId).map(({ id }) => id);
}

async function readChargeback(call: Call, { transactions }: wire.Order): Promise<wire.Chargeback | null> {
  const latest = transactions.chargebacks?.at(-1);
  const id = latest?.case_id ?? latest?.id;
  return id ? ifFound(call(wire.chargeback, 'GET', `/v1/chargebacks/${id}`)) : null;
}

export async function lookUp(call: Call, payment: PaymentRef): Promise<Finding> {
  if (payment.amount.amount === 0) return ABSENT;
  const expected = { ...resumed(memo, payment), method: payment.method };
  const findingAt = async (id: string): Promise<Finding> => {
    const order = await readOrder(call, id);
    if (order.external_reference !== payment.paymentId) return ABSENT;
    return findingOf(order, expected, await readChargeback(call, order));
  };
  return liveliest(await Promise.all((await orderIds(call, payment)).map(findingAt)));
}

export async function resolve(call: Call, payment: PaymentRef): Promise<Finding> {
  const sent = resumed(memo, payment);
  const found = await lookUp(call, payment);
  return concludedByReplay(payment, found, REPLAY_WINDOW, sent && (() => replay(call, payment, sent)));
}

/** Mercado Pago refuses to cancel what was paid meanwhile, so the order is read again either way. */
export async function cancel(call: Call, payment: PaymentRef): Promise<Finding> {
  const finding = await lookUp(call, payment);
  if (finding.kind !== 'pending' || finding.action.type === 'review') return finding;
  const key = `${payment.paymentId}-cancel-${payment.now.getTime()}`;
  await ifPossible(call(anything, 'POST', `/v1/orders/${finding.gatewayId}/cancel`, { key }));
  return lookUp(call, payment);
}

function refundOutcome({ id, status }: wire.Refund): RefundOutcome {
  if (FAILED_REFUND.has(status))
    return { kind: 'failed', message: `Mercado Pago did not make the refund: ${status}.` };
  return { kind: status === 'processed' ? 'succeeded' : 'pending', gatewayRefundId: id };
}

export async function refund(
  call: Call,
  { refundId, payment, amount }: RefundRequest,
): Promise<RefundOutcome> {
  const order = await beforehand(readOrder(call, payment.gatewayId));
  const part = { id: order.transactions.payments[0].id, amount: toDecimal({ amount, currency: 'BRL' }) };
  const reply = await call(wire.refunded, 'POST', `/v1/orders/${order.id}/refund`, {
    key: refundId,
    body: amount === order.total_amount ? undefined : { transactions: [part] },
  });
  // The reply may list earlier refunds too.
  const earlier = new Set(order.transactions.refunds?.map(({ id }) => id));
  const ours = reply.transactions.refunds.find(({ id }) => !earlier.has(id));
  return ours ? refundOutcome(ours) : unknown('The reply did not show the refund.');
}

export async function lookUpRefund(
  call: Call,
  request: RefundRequest,
): Promise<RefundOutcome | typeof ABSENT> {
  const order = await readOrder(call, request.payment.gatewayId);
  const refunds = order.transactions.refunds ?? [];
  const ours = refunds.find(({ id }) => id === request.gatewayRefundId);
  if (ours) return refundOutcome(ours);
  const underWay = refunds.some((other) => refundOutcome(other).kind === 'pending');
  return refundByTotal(request, { refunded: refundedOf(order), underWay });
}
