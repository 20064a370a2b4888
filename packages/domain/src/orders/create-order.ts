import type { Prisma } from '@paggo/db';
import type { Change } from '../platform/change.ts';
import { newId, newSecret } from '../platform/ids.ts';
import type { OrderFile } from './order-file.ts';
import { type Quote, quoteColumns, writeLines } from './quote.ts';

type OrderFacts = Omit<
  Prisma.OrderCreateManyInput,
  'id' | 'merchantId' | 'accessKey' | 'status' | 'createdAt' | 'currency' | 'subtotal' | 'discount' | 'total'
>;

/** For callers that hold the customer's lock. */
export async function createOrder(change: Change, facts: OrderFacts, quote: Quote): Promise<OrderFile> {
  const id = newId('ord');
  const order = await change.tx.order.create({
    data: {
      ...quoteColumns(quote),
      ...facts,
      id,
      merchantId: change.merchant.id,
      accessKey: newSecret('key'),
      status: 'PENDING',
      createdAt: change.now,
    },
  });
  const lines = await writeLines(change, id, quote);
  const customer = await change.tx.customer.findUniqueOrThrow({
    where: { id: order.customerId },
    include: { gatewayCustomers: true },
  });
  return { ...order, lines, customer, payments: [], redemption: null };
}
