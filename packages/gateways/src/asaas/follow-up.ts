import { after, MINUTE } from '@paggo/core/calendar';
import type { PaymentMethod } from '@paggo/core/vocabulary';
import type { Finding, PaymentRef, PendingAction } from '../port.ts';
import { ifFound, ifPossible } from '../shared/fault.ts';
import type { Call } from '../shared/http.ts';
import { ABSENT, CLOSED, declined, liveliest, pending, SOFT } from '../shared/outcomes.ts';
import { resumed } from '../shared/recovery.ts';
import { anything } from '../shared/wire.ts';
import { approved, cardExpiry, isUnpaid, mayBeDisputed, type Sale } from './findings.ts';
import * as wire from './wire.ts';

const PAGE = '100';
const LONGEST_CARD_REQUEST = 15 * MINUTE;

export function readPayment(call: Call, id: string | null): Promise<wire.Payment> {
  return call(wire.payment, 'GET', `/payments/${id}`);
}

export async function saleOf(call: Call, payment: wire.Payment): Promise<Sale> {
  if (!payment.installment) return [payment];
  const path = `/installments/${payment.installment}/payments`;
  const { data } = await call(wire.installments, 'GET', path, { query: { limit: PAGE } });
  return data.sort((a, b) => (a.installmentNumber ?? 0) - (b.installmentNumber ?? 0));
}

export async function chargebackOf(call: Call, [first]: Sale): Promise<wire.Chargeback | null> {
  if (first.chargeback || !mayBeDisputed(first)) return first.chargeback ?? null;
  return ifFound(call(wire.chargeback, 'GET', `/payments/${first.id}/chargeback`));
}

async function readAction(call: Call, payment: wire.Payment, method: PaymentMethod): Promise<PendingAction> {
  const path = `/payments/${payment.id}`;
  if (method === 'PIX')
    return { type: 'pix', code: (await call(wire.pixCode, 'GET', `${path}/pixQrCode`)).payload };
  const { identificationField: line } = await call(wire.boletoLine, 'GET', `${path}/identificationField`);
  return { type: 'boleto', line, pdfUrl: payment.bankSlipUrl ?? null };
}

export async function unpaidFinding(
  call: Call,
  payment: wire.Payment,
  method: PaymentMethod,
): Promise<Finding> {
  if (payment.deleted) return CLOSED;
  if (method === 'CARD') return pending(payment.id);
  // The payment exists whether or not its code can be read now.
  return pending(payment.id, (await ifPossible(readAction(call, payment, method))) ?? undefined);
}

/** A card that the risk review refuses leaves its payment open, as it is while the request still runs. */
function failedReview({ status }: wire.Payment, { method, createdAt, now }: PaymentRef): boolean {
  const isOpen = status === 'PENDING' || status === 'OVERDUE';
  return method === 'CARD' && isOpen && after(createdAt, LONGEST_CARD_REQUEST) <= now;
}

async function candidates(call: Call, { gatewayId, paymentId }: PaymentRef): Promise<wire.Payment[]> {
  if (gatewayId) return [await readPayment(call, gatewayId)];
  const query = { externalReference: paymentId, limit: PAGE };
  const { data } = await call(wire.payments, 'GET', '/payments', { query });
  return [...new Map(data.map((payment) => [payment.installment ?? payment.id, payment])).values()];
}

export async function lookUp(call: Call, ref: PaymentRef): Promise<Finding> {
  if (ref.amount.amount === 0) return ABSENT;
  const findingOf = async (payment: wire.Payment): Promise<Finding> => {
    if (payment.externalReference !== ref.paymentId) return ABSENT;
    if (failedReview(payment, ref)) return declined(SOFT, payment.status, { gatewayId: payment.id });
    if (isUnpaid(payment)) return unpaidFinding(call, payment, ref.method);
    const sale = await saleOf(call, payment);
    return approved(sale, { ...resumed(cardExpiry, ref), save: ref.save }, await chargebackOf(call, sale));
  };
  return liveliest(await Promise.all((await candidates(call, ref)).map(findingOf)));
}

/** Asaas refuses to delete what was paid meanwhile, so the payment is read again either way. */
export async function cancel(call: Call, ref: PaymentRef): Promise<Finding> {
  const finding = await lookUp(call, ref);
  if (finding.kind !== 'pending' || ref.method === 'CARD') return finding;
  await ifPossible(call(anything, 'DELETE', `/payments/${finding.gatewayId}`));
  return lookUp(call, { ...ref, gatewayId: finding.gatewayId });
}
