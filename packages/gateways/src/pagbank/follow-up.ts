import type { Finding, PaymentRef, RefundOutcome, RefundRequest } from '../port.ts';
import { beforehand, GatewayFault, unknown } from '../shared/fault.ts';
import type { Call } from '../shared/http.ts';
import { ABSENT } from '../shared/outcomes.ts';
import { accepted, refundByTotal, resumed } from '../shared/recovery.ts';
import { findingOf, memo, refundedOf, wasPaid } from './findings.ts';
import * as wire from './wire.ts';

function readOrder(call: Call, { gatewayId }: PaymentRef): Promise<wire.Order> {
  return call(wire.order, 'GET', `/orders/${gatewayId}`);
}

export async function lookUp(call: Call, payment: PaymentRef): Promise<Finding> {
  if (!payment.gatewayId || payment.amount.amount === 0) return ABSENT;
  const order = await readOrder(call, payment);
  if (order.reference_id !== payment.paymentId) return ABSENT;
  return findingOf(order, { ...payment, ...resumed(memo, payment) });
}

async function paidCharge(call: Call, payment: PaymentRef): Promise<wire.Charge> {
  const paid = (await readOrder(call, payment)).charges?.find(wasPaid);
  if (!paid) throw new GatewayFault(unknown('PagBank shows no paid charge on this order.'));
  return paid;
}

export async function refund(call: Call, request: RefundRequest): Promise<RefundOutcome> {
  const { id } = await beforehand(paidCharge(call, request.payment));
  const charge = await call(wire.charge, 'POST', `/charges/${id}/cancel`, {
    key: request.refundId,
    body: { amount: { value: request.amount } },
  });
  return accepted(refundByTotal(request, { refunded: refundedOf(charge), underWay: true }), id);
}

export async function lookUpRefund(
  call: Call,
  request: RefundRequest,
): Promise<RefundOutcome | typeof ABSENT> {
  const charge = await paidCharge(call, request.payment);
  return refundByTotal(request, { refunded: refundedOf(charge), underWay: false });
}
