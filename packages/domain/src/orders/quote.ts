import { type Priced, signUpCycle } from '@paggo/core/pricing';
import { BILLING_CYCLES } from '@paggo/core/vocabulary';
import { type OrderLine, Prisma } from '@paggo/db';
import { z } from 'zod';
import type { Change } from '../platform/change.ts';
import { newId } from '../platform/ids.ts';
import { type OrderFile, updateOrder } from './order-file.ts';

export const storedTerms = z.object({
  price: z.number(),
  currency: z.string(),
  cycle: z.enum(BILLING_CYCLES),
  interval: z.number(),
  totalCycles: z.number().nullable(),
  trialDays: z.number(),
  firstPaymentAmount: z.number().nullable(),
  percentOff: z.number().nullable(),
  amountOff: z.number().nullable(),
  discountUntilCycle: z.number().nullable(),
});

export const storedQuote = z.object({
  currency: z.string(),
  lines: z.array(
    z.object({
      productId: z.string(),
      description: z.string(),
      amount: z.number(),
      discount: z.number(),
      offerId: z.string().nullable().default(null),
    }),
  ),
  couponId: z.string().nullable(),
  /** The subscription that paying starts. */
  terms: storedTerms.nullable(),
  consentText: z.string().nullable(),
});

/** Everything that a buyer agrees to by paying. */
export type Quote = z.output<typeof storedQuote>;

export function totalsOf({ lines }: Quote): Priced {
  const subtotal = lines.reduce((sum, line) => sum + line.amount, 0);
  const discount = lines.reduce((sum, line) => sum + line.discount, 0);
  return { subtotal, discount, total: subtotal - discount };
}

export function quoteOf(order: OrderFile): Quote {
  const lines = order.lines.map((line) => ({
    ...line,
    amount: Number(line.amount),
    discount: Number(line.discount),
  }));
  return storedQuote.parse({ ...order, lines });
}

type QuoteColumns = Priced &
  Pick<Quote, 'currency' | 'couponId' | 'consentText'> & {
    terms: NonNullable<Quote['terms']> | typeof Prisma.DbNull;
    cycle?: number;
  };

export function quoteColumns(quote: Quote): QuoteColumns {
  const { currency, couponId, consentText, terms } = quote;
  const cycle = terms ? signUpCycle(terms) : undefined;
  return { ...totalsOf(quote), currency, couponId, consentText, terms: terms ?? Prisma.DbNull, cycle };
}

/** One by one: most orders have one line, and Prisma compiles every `createMany` anew. */
export async function writeLines(
  { tx, merchant }: Change,
  orderId: string,
  quote: Quote,
): Promise<OrderLine[]> {
  const lines: OrderLine[] = [];
  for (const [position, line] of quote.lines.entries()) {
    const data = { ...line, id: newId('lin'), merchantId: merchant.id, orderId, position };
    lines.push(await tx.orderLine.create({ data }));
  }
  return lines;
}

/** Prices an unpaid order anew. Earlier attempts keep the price that they were made at, in case one is paid late. */
export async function reprice(change: Change, order: OrderFile, quote: Quote): Promise<void> {
  const earlierQuote = quoteOf(order);
  await change.tx.payment.updateMany({
    where: { orderId: order.id, earlierQuote: { equals: Prisma.DbNull } },
    data: { earlierQuote },
  });
  for (const payment of order.payments) payment.earlierQuote ??= earlierQuote;
  await change.tx.orderLine.deleteMany({ where: { orderId: order.id } });
  order.lines = await writeLines(change, order.id, quote);
  await updateOrder(change, order, quoteColumns(quote));
}
