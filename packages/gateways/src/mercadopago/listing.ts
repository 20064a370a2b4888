import { z } from 'zod';
import type { ListedPayment, Listing, TimeSpan } from '../port.ts';
import type { Call } from '../shared/http.ts';
import { incomplete, listed, patiently } from '../shared/listing.ts';
import { identified, text } from '../shared/wire.ts';
import * as wire from './wire.ts';

const page = z.object({
  data: z.array(identified.extend({ external_reference: text })),
  paging: z.object({ total: z.coerce.number() }),
});
const payment = z.object({ payment_method: z.object({ type: text }).nullish() });
const order = wire.order
  .pick({ id: true, status: true, external_reference: true, total_amount: true })
  .extend({
    created_date: z.coerce.date(),
    transactions: z.object({ payments: z.array(payment) }),
  });

const METHODS: Record<string, ListedPayment['method']> = { bank_transfer: 'PIX', ticket: 'BOLETO' };
const STATES: Record<wire.Order['status'], ListedPayment['state']> = {
  processed: 'paid',
  refunded: 'paid',
  charged_back: 'paid',
  created: 'open',
  processing: 'open',
  action_required: 'open',
  failed: 'failed',
  expired: 'failed',
  cancelled: 'failed',
  canceled: 'failed',
};

/** Halves the span until each part fits in one reply. */
async function orderIds(call: Call, from: number, to: number): Promise<string[]> {
  const query = { begin_date: new Date(from).toISOString(), end_date: new Date(to).toISOString() };
  const { data, paging } = await patiently(() => call(page, 'GET', '/v1/orders', { query }));
  if (data.length >= paging.total) return data.flatMap((one) => (one.external_reference ? one.id : []));
  if (from === to) throw incomplete('Mercado Pago');
  const middle = Math.floor((from + to) / 2);
  return [...(await orderIds(call, from, middle)), ...(await orderIds(call, middle + 1, to))];
}

export async function listPayments(call: Call, { since, until }: TimeSpan): Promise<Listing> {
  const payments: ListedPayment[] = [];
  for (const id of new Set(await orderIds(call, since.getTime(), until.getTime()))) {
    const read = await patiently(() => call(order, 'GET', `/v1/orders/${id}`));
    payments.push({
      paymentId: read.external_reference ?? '',
      gatewayId: id,
      method: METHODS[read.transactions.payments[0]?.payment_method?.type ?? ''] ?? 'CARD',
      amount: { amount: read.total_amount, currency: 'BRL' },
      state: STATES[read.status],
      createdAt: read.created_date,
    });
  }
  return listed(payments);
}
