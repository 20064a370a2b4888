import { BRASILIA } from '@paggo/core/brazil/deadlines';
import { dateIn, startOfDate } from '@paggo/core/calendar';
import { z } from 'zod';
import type { ListedPayment, Listing, TimeSpan } from '../port.ts';
import type { Call } from '../shared/http.ts';
import { allPages, listed } from '../shared/listing.ts';
import { isUnpaid } from './findings.ts';
import * as wire from './wire.ts';

const PAGE = 100;
const page = z.object({
  totalCount: z.int(),
  data: z.array(wire.payment.extend({ billingType: z.string(), dateCreated: z.iso.date() })),
});

export async function listPayments(call: Call, { since }: TimeSpan): Promise<Listing> {
  const payments = await allPages('Asaas', async (index) => {
    const query = { 'dateCreated[ge]': dateIn(since, BRASILIA), limit: `${PAGE}`, offset: `${index * PAGE}` };
    const { data, totalCount } = await call(page, 'GET', '/payments', { query });
    return { items: data, total: totalCount };
  });

  // A sale in instalments is listed once for each, and is known by the first.
  const sales = new Map<string, ListedPayment>();
  for (const payment of payments.sort((a, b) => (a.installmentNumber ?? 0) - (b.installmentNumber ?? 0))) {
    const { id, installment, billingType } = payment;
    const sale = sales.get(installment ?? id) ?? {
      paymentId: payment.externalReference ?? '',
      gatewayId: id,
      method: billingType === 'PIX' || billingType === 'BOLETO' ? billingType : 'CARD',
      amount: { amount: 0, currency: 'BRL' },
      state: isUnpaid(payment) ? 'open' : 'paid',
      createdAt: startOfDate(payment.dateCreated, BRASILIA),
    };
    sale.amount.amount += payment.value;
    sales.set(installment ?? id, sale);
  }
  return listed([...sales.values()]);
}
