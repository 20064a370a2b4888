import type { RefundOutcome, RefundRequest } from '../port.ts';
import { beforehand, ifPossible } from '../shared/fault.ts';
import type { Call } from '../shared/http.ts';
import { ABSENT } from '../shared/outcomes.ts';
import { accepted, refundByTotal } from '../shared/recovery.ts';
import { identified } from '../shared/wire.ts';
import { isRefunding, refundedOf, type Sale } from './findings.ts';
import { chargebackOf, readPayment, saleOf } from './follow-up.ts';
import { inDecimal } from './requests.ts';
import * as wire from './wire.ts';

/** A refund has no id at Asaas, so ours travels as its description. */
function byDescription(request: RefundRequest, { refunds }: wire.Payment): RefundOutcome | undefined {
  const { refundId, gatewayRefundId } = request;
  const status = refunds?.find(({ description }) => description === refundId)?.status;
  if (status === 'CANCELLED') return { kind: 'failed', message: 'Asaas cancelled the refund.' };
  return status ? { kind: status === 'DONE' ? 'succeeded' : 'pending', gatewayRefundId } : undefined;
}

function standing(
  request: RefundRequest,
  sale: Sale,
  chargeback: wire.Chargeback | null,
): RefundOutcome | typeof ABSENT {
  const total = { refunded: refundedOf(sale, chargeback), underWay: sale.some(isRefunding) };
  return byDescription(request, sale[0]) ?? refundByTotal(request, total);
}

export async function lookUpRefund(
  call: Call,
  request: RefundRequest,
): Promise<RefundOutcome | typeof ABSENT> {
  const sale = await saleOf(call, await readPayment(call, request.payment.gatewayId));
  return standing(request, sale, await chargebackOf(call, sale));
}

async function refundInstallments(call: Call, request: RefundRequest, id: string): Promise<RefundOutcome> {
  if (request.amount !== request.payment.amount.amount)
    return { kind: 'failed', message: 'Asaas refunds a sale in instalments only in full.' };
  await call(identified, 'POST', `/installments/${id}/refund`, { body: {} });
  return accepted((await ifPossible(lookUpRefund(call, request))) ?? ABSENT, id);
}

/** With no idempotency key, a refund that Asaas already shows is not sent again. */
export async function refund(call: Call, request: RefundRequest): Promise<RefundOutcome> {
  const payment = await beforehand(readPayment(call, request.payment.gatewayId));
  if (payment.installment) return refundInstallments(call, request, payment.installment);
  const earlier = byDescription(request, payment);
  if (earlier) return earlier;
  const body = { value: inDecimal(request.amount), description: request.refundId };
  const refunded = await call(wire.payment, 'POST', `/payments/${payment.id}/refund`, { body });
  return accepted(standing(request, [refunded], null), payment.id);
}
