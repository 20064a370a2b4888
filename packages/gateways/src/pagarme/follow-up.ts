import { MINUTE } from '@paggo/core/calendar';
import type { Finding, PaymentRef, RefundOutcome, RefundRequest } from '../port.ts';
import type { Call } from '../shared/http.ts';
import { ABSENT, liveliest } from '../shared/outcomes.ts';
import { accepted, concludedByReplay, refundByTotal, resumed } from '../shared/recovery.ts';
import { createOrder } from './charge.ts';
import { findingOf, isRefunding, memo, refundedOf, refundFailed } from './findings.ts';
import * as wire from './wire.ts';

/** A test account forgets an idempotency key after five minutes. */
const REPLAY_WINDOW = 4 * MINUTE;

function readCharge(call: Call, id: string | null): Promise<wire.Charge> {
  return call(wire.charge, 'GET', `/charges/${id}`);
}

async function chargesOf(call: Call, { gatewayId, paymentId }: PaymentRef): Promise<wire.Charge[]> {
  if (gatewayId) {
    const charge = await readCharge(call, gatewayId);
    return [charge.code, charge.order?.code].includes(paymentId) ? [charge] : [];
  }
  const { data } = await call(wire.orders, 'GET', '/orders', { query: { code: paymentId } });
  const listed = data.flatMap((order) => (order.code === paymentId ? order.charges : []));
  return Promise.all(listed.map(({ id }) => readCharge(call, id)));
}

export async function lookUp(call: Call, payment: PaymentRef): Promise<Finding> {
  if (payment.amount.amount === 0) return ABSENT;
  const expected = { ...resumed(memo, payment), method: payment.method };
  return liveliest((await chargesOf(call, payment)).map((charge) => findingOf(charge, expected)));
}

export async function resolve(call: Call, payment: PaymentRef): Promise<Finding> {
  const { paymentId, method } = payment;
  const sent = resumed(memo, payment);
  const replay =
    sent && (async () => findingOf(await createOrder(call, paymentId, sent), { ...sent, method }));
  return concludedByReplay(payment, await lookUp(call, payment), REPLAY_WINDOW, replay);
}

function standing(
  request: RefundRequest,
  charge: wire.Charge,
  wasTaken: boolean,
): RefundOutcome | typeof ABSENT {
  if (wasTaken && refundFailed(charge))
    return { kind: 'failed', message: 'Pagar.me could not make the refund.' };
  return refundByTotal(request, { refunded: refundedOf(charge), underWay: isRefunding(charge) });
}

export async function refund(call: Call, request: RefundRequest): Promise<RefundOutcome> {
  const charge = await call(wire.charge, 'DELETE', `/charges/${request.payment.gatewayId}`, {
    key: request.refundId,
    body: { amount: request.amount },
  });
  return accepted(standing(request, charge, true), charge.id);
}

/** Until Pagar.me is known to have taken this refund, a failure that it shows may be an earlier one's. */
export async function lookUpRefund(
  call: Call,
  request: RefundRequest,
): Promise<RefundOutcome | typeof ABSENT> {
  return standing(
    request,
    await readCharge(call, request.payment.gatewayId),
    request.gatewayRefundId !== null,
  );
}
