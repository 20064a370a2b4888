import { z } from 'zod';
import type { Finding, ListedPayment, Listing, TimeSpan } from '../port.ts';
import type { Call } from '../shared/http.ts';
import { allPages, listed } from '../shared/listing.ts';
import { findingOf } from './findings.ts';
import * as wire from './wire.ts';

const charge = wire.charge.extend({ payment_method: z.string(), created_at: z.coerce.date() });
const page = z.object({ data: z.array(charge), paging: z.object({ total: z.int() }) });

const METHODS: Record<string, ListedPayment['method']> = { pix: 'PIX', boleto: 'BOLETO' };
const STATES: Partial<Record<Finding['kind'], ListedPayment['state']>> = {
  approved: 'paid',
  pending: 'open',
};

function paymentOf(listedCharge: z.infer<typeof charge>): ListedPayment {
  const { id, code, order, amount } = listedCharge;
  const method = METHODS[listedCharge.payment_method] ?? 'CARD';
  return {
    paymentId: order?.code ?? code ?? '',
    gatewayId: id,
    method,
    amount: { amount, currency: 'BRL' },
    state: STATES[findingOf(listedCharge, { method }).kind] ?? 'failed',
    createdAt: listedCharge.created_at,
  };
}

export async function listPayments(call: Call, { since }: TimeSpan): Promise<Listing> {
  const charges = await allPages('Pagar.me', async (index) => {
    const query = { created_since: since.toISOString(), size: '30', page: `${index + 1}` };
    const { data, paging } = await call(page, 'GET', '/charges', { query });
    return { items: data, total: paging.total };
  });
  return listed(charges.map(paymentOf));
}
