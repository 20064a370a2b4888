import { SECOND } from '@paggo/core/calendar';
import { z } from 'zod';
import type { ListedPayment, Listing, TimeSpan } from '../port.ts';
import { listed, patiently } from '../shared/listing.ts';
import { text } from '../shared/wire.ts';
import { fromStripeAmount } from './amounts.ts';
import type { StripeCall } from './client.ts';

const intent = z.object({
  id: z.string(),
  status: z.string(),
  amount: z.int(),
  currency: z.string().toUpperCase(),
  created: z.int(),
  payment_method_types: z.array(z.string()).nullish(),
  metadata: z.object({ payment_id: text }).nullish(),
});
const page = z.object({ data: z.array(intent), has_more: z.boolean() });

const METHODS: Record<string, ListedPayment['method']> = { pix: 'PIX', boleto: 'BOLETO' };
const STATES: Record<string, ListedPayment['state']> = {
  succeeded: 'paid',
  canceled: 'failed',
  requires_payment_method: 'failed',
  requires_confirmation: 'failed',
};

function paymentOf({ id, status, amount, currency, ...rest }: z.infer<typeof intent>): ListedPayment {
  return {
    paymentId: rest.metadata?.payment_id ?? '',
    gatewayId: id,
    method: METHODS[rest.payment_method_types?.[0] ?? ''] ?? 'CARD',
    amount: { amount: fromStripeAmount(amount, currency), currency },
    state: STATES[status] ?? 'open',
    createdAt: new Date(rest.created * SECOND),
  };
}

export async function listPayments(call: StripeCall, { since }: TimeSpan): Promise<Listing> {
  const created = { gte: Math.floor(since.getTime() / SECOND) };
  const payments: ListedPayment[] = [];
  for (let more = true; more; ) {
    const params = { created, limit: 100, starting_after: payments.at(-1)?.gatewayId };
    const reply = await patiently(() =>
      call(page, (stripe, options) => stripe.paymentIntents.list(params, options)),
    );
    payments.push(...reply.data.map(paymentOf));
    more = reply.has_more;
  }
  return listed(payments);
}
