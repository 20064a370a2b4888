import type { Finding, PaymentRef, RefundOutcome, RefundRequest } from '../port.ts';
import { ifFound, orRefusal, unavailable } from '../shared/fault.ts';
import { ABSENT } from '../shared/outcomes.ts';
import { toStripeAmount } from './amounts.ts';
import type { StripeCall } from './client.ts';
import { findingOf, refundOutcome } from './findings.ts';
import * as wire from './wire.ts';

const PAGE = 100;

function isSetup(id: string): boolean {
  return id.startsWith('seti_');
}

function readIntent(call: StripeCall, id: string): Promise<wire.Intent> {
  return isSetup(id)
    ? call(wire.setupIntent, (stripe, options) =>
        stripe.setupIntents.retrieve(id, { expand: ['payment_method'] }, options),
      )
    : call(wire.paymentIntent, (stripe, options) =>
        stripe.paymentIntents.retrieve(id, { expand: ['latest_charge'] }, options),
      );
}

async function readRefunds(call: StripeCall, id: string): Promise<wire.Refund[]> {
  return (
    await call(wire.refunds, (stripe, options) =>
      stripe.refunds.list({ payment_intent: id, limit: PAGE }, options),
    )
  ).data;
}

async function readDisputes(call: StripeCall, id: string): Promise<wire.Dispute[]> {
  return (
    await call(wire.disputes, (stripe, options) =>
      stripe.disputes.list({ payment_intent: id, limit: PAGE }, options),
    )
  ).data;
}

export async function lookUp(call: StripeCall, payment: PaymentRef): Promise<Finding> {
  const intent = payment.gatewayId ? await ifFound(readIntent(call, payment.gatewayId)) : null;
  if (intent?.metadata?.payment_id !== payment.paymentId) return ABSENT;
  const charge = intent.object === 'payment_intent' ? intent.latest_charge : null;
  const [refunds, disputes] = await Promise.all([
    charge?.amount_refunded ? readRefunds(call, intent.id) : [],
    charge?.disputed ? readDisputes(call, intent.id) : [],
  ]);
  return findingOf(intent, payment, { refunds, disputes });
}

/** Stripe refuses to cancel what was paid meanwhile, so the state is read again either way. */
async function cancelIntent(call: StripeCall, payment: PaymentRef): Promise<Finding> {
  const id = payment.gatewayId;
  if (!id) return ABSENT;
  await orRefusal(
    call(wire.identified, (stripe, options) =>
      isSetup(id)
        ? stripe.setupIntents.cancel(id, {}, options)
        : stripe.paymentIntents.cancel(id, {}, options),
    ),
  );
  return lookUp(call, payment);
}

export async function resolve(call: StripeCall, payment: PaymentRef): Promise<Finding> {
  const found = await lookUp(call, payment);
  const finding = found.kind === 'absent' ? await cancelIntent(call, payment) : found;
  return finding.kind === 'closed'
    ? unavailable('outage', 'Stripe never took this payment, and it is now cancelled.')
    : finding;
}

export async function cancel(call: StripeCall, payment: PaymentRef): Promise<Finding> {
  const finding = await lookUp(call, payment);
  const canBeEnded =
    finding.kind === 'pending' && (finding.action.type === 'pix' || finding.action.type === 'challenge');
  return canBeEnded ? cancelIntent(call, payment) : finding;
}

export async function refund(
  call: StripeCall,
  { refundId, payment, amount }: RefundRequest,
): Promise<RefundOutcome> {
  const params = {
    payment_intent: payment.gatewayId ?? '',
    amount: toStripeAmount({ amount, currency: payment.amount.currency }),
    metadata: { refund_id: refundId },
  };
  return refundOutcome(
    await call(wire.refund, (stripe, options) => stripe.refunds.create(params, options), refundId),
  );
}

export async function lookUpRefund(
  call: StripeCall,
  { refundId, payment }: RefundRequest,
): Promise<RefundOutcome | typeof ABSENT> {
  const refunds = payment.gatewayId ? await readRefunds(call, payment.gatewayId) : [];
  const ours = refunds.find(({ metadata }) => metadata?.refund_id === refundId);
  return ours ? refundOutcome(ours) : ABSENT;
}
