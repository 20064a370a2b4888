import { z } from 'zod';
import { text } from '../shared/wire.ts';

const metadata = z.object({ payment_id: text, refund_id: text }).nullish();

export const identified = z.object({ id: z.string() });
/** A related object, whether expanded or not. */
const idOf = z.union([z.string(), identified.transform(({ id }) => id)]).nullish();

export function listOf<T>(item: z.ZodType<T>): z.ZodType<{ data: T[] }> {
  return z.object({ data: z.array(item) });
}

export const stripeError = z.object({
  type: text,
  code: text,
  decline_code: text,
  advice_code: text,
  network_decline_code: text,
  network_advice_code: text,
  param: text,
  message: text,
});
export type StripeError = z.infer<typeof stripeError>;

const card = z.object({
  brand: text,
  last4: text,
  exp_month: z.number().nullish(),
  exp_year: z.number().nullish(),
});
export type Card = z.infer<typeof card>;

const intent = {
  id: z.string(),
  status: z.enum([
    'succeeded',
    'processing',
    'requires_action',
    'requires_capture',
    'requires_confirmation',
    'requires_payment_method',
    'canceled',
  ]),
  client_secret: text,
  customer: idOf,
  metadata,
  next_action: z
    .object({
      pix_display_qr_code: z.object({ data: text }).nullish(),
      boleto_display_details: z.object({ number: text, pdf: text }).nullish(),
    })
    .nullish(),
};

export const paymentIntent = z.object({
  ...intent,
  object: z.literal('payment_intent'),
  amount_received: z.int(),
  currency: z.string().regex(/^[a-z]{3}$/),
  payment_method: idOf,
  last_payment_error: stripeError.nullish(),
  latest_charge: z
    .object({
      amount_refunded: z.int(),
      disputed: z.boolean().nullish(),
      payment_method_details: z.object({ card: card.nullish() }).nullish(),
    })
    .nullish(),
});
export type PaymentIntent = z.infer<typeof paymentIntent>;

export const setupIntent = z.object({
  ...intent,
  object: z.literal('setup_intent'),
  payment_method: z.object({ id: z.string(), card: card.nullish() }).nullish(),
  last_setup_error: stripeError.nullish(),
});
export type SetupIntent = z.infer<typeof setupIntent>;

export type Intent = PaymentIntent | SetupIntent;

export const refund = z.object({
  id: z.string(),
  amount: z.int(),
  status: z.enum(['pending', 'requires_action', 'succeeded', 'failed', 'canceled']),
  failure_reason: text,
  metadata,
});
export type Refund = z.infer<typeof refund>;
export const refunds = listOf(refund);

const dispute = z.object({
  id: z.string(),
  amount: z.int(),
  status: z.string(),
  reason: text,
  evidence_details: z.object({ due_by: z.number().nullish() }).nullish(),
});
export type Dispute = z.infer<typeof dispute>;
export const disputes = listOf(dispute);

export const customers = listOf(identified);

export const event = z.object({
  id: z.string(),
  type: z.string(),
  data: z.object({ object: z.object({ id: text, payment_intent: idOf, metadata }) }).optional(),
});
