import { fromDecimal } from '@paggo/core/money';
import { z } from 'zod';
import { cents, detail, identified, instant, objectId, text, textual, webAddress } from '../shared/wire.ts';

/** Reais as decimal text, read into cents. */
const amount = z
  .string()
  .transform((decimal) => fromDecimal(decimal, 'BRL'))
  .pipe(cents);

const payment = z.object({
  id: objectId,
  status_detail: text,
  payment_method: z
    .object({
      qr_code: text,
      digitable_line: text,
      ticket_url: webAddress,
      transaction_security: z.object({ url: webAddress }).nullish(),
    })
    .nullish(),
});
export type Payment = z.infer<typeof payment>;

const refund = z.object({ id: objectId, amount, status: z.string() });
export type Refund = z.infer<typeof refund>;

export const order = z.object({
  id: objectId,
  status: z.enum([
    'created',
    'processing',
    'action_required',
    'processed',
    'refunded',
    'charged_back',
    'failed',
    'expired',
    'cancelled',
    'canceled',
  ]),
  status_detail: text,
  external_reference: text,
  total_amount: amount,
  transactions: z.object({
    payments: z.tuple([payment], payment),
    refunds: z.array(refund).nullish(),
    chargebacks: z.array(z.object({ id: detail(objectId), case_id: detail(objectId) })).nullish(),
  }),
});
export type Order = z.infer<typeof order>;

export const referenced = identified.extend({ external_reference: detail(objectId) });
export const orders = z.object({ data: z.array(identified.extend({ external_reference: text })) });
export const refunded = z.object({ transactions: z.object({ refunds: z.array(refund) }) });

export const chargeback = z.object({
  coverage_applied: z.boolean().nullish(),
  date_documentation_deadline: instant,
});
export type Chargeback = z.infer<typeof chargeback>;

export const customers = z.object({ results: z.array(identified) });
export const paymentMethods = z.array(z.unknown());

export const card = z.object({
  brand: text,
  last_four_digits: textual,
  expiration_month: textual,
  expiration_year: textual,
});
export type Card = z.infer<typeof card>;

export const profile = z.object({
  id: objectId,
  status: z.string(),
  payment_methods: z.array(z.object({ status: text })).nullish(),
});

const problem = z.object({ code: z.string(), message: text, details: detail(z.array(z.string())) });

/** How Orders words an error. A decline comes this way too, with the order as `data`. */
export const orderErrors = z.object({ errors: z.tuple([problem], problem), data: z.unknown().optional() });
/** How the older resources do. */
export const plainError = z.object({ message: z.string() });

export const notification = z.object({ action: detail(z.string()) });
