import { IMPORT_PROBLEMS, type ImportProblem, type ProblemCode } from '@paggo/core/import/problems';
import { LOCALES } from '@paggo/core/vocabulary';
import { BillingCycle, PaymentMethod } from '@paggo/db';
import { z } from 'zod';
import { storedBuyer } from '../customers/buyer.ts';
import { importField } from './layout.ts';

const card = z.object({
  /** As the file names it. Once the row is checked against a shop, the account's id. */
  gateway: z.string(),
  token: z.string(),
  customerId: z.string().nullable(),
  brand: z.string().nullable(),
  last4: z.string(),
  expMonth: z.number().nullable(),
  expYear: z.number().nullable(),
});

const subscription = z.object({
  productName: z.string(),
  /** Null until the row is checked against a shop. */
  productId: z.string().nullable(),
  price: z.number(),
  currency: z.string(),
  period: z.object({ cycle: z.enum(BillingCycle), interval: z.number() }).nullable(),
  nextBillingDate: z.string(),
  /** Zero for a trial. */
  paidCycles: z.number(),
  percentOff: z.number().nullable(),
  amountOff: z.number().nullable(),
  /** How many more payments have the discount. Null for all. */
  discountCycles: z.number().nullable(),
  method: z.enum(PaymentMethod),
  card: card.nullable(),
});

/** What was understood of one row. */
export const storedEntry = z.object({
  buyer: storedBuyer,
  locale: z.enum(LOCALES).nullable(),
  subscription: subscription.nullable(),
});

export type Entry = z.output<typeof storedEntry>;
export type SubscriptionEntry = z.output<typeof subscription>;
export type CardEntry = z.output<typeof card>;

export const storedProblems: z.ZodType<ImportProblem[]> = z.array(
  z.object({
    code: z.enum(Object.keys(IMPORT_PROBLEMS) as ProblemCode[]),
    field: importField.nullable(),
    value: z.string(),
  }),
);

export function asksForCard({ method, card }: SubscriptionEntry): boolean {
  return method === 'CARD' && !card;
}
