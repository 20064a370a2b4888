import { z } from 'zod';
import { cents, detail, instant, objectId, text, textual, webAddress } from '../shared/wire.ts';

export const card = z.object({
  id: objectId.nullish(),
  brand: text,
  last_digits: textual,
  exp_month: textual,
  exp_year: textual,
});
export type Card = z.infer<typeof card>;
export const storedCard = card.extend({ id: objectId });

const paymentResponse = z.object({
  code: textual,
  message: text,
  raw_data: detail(z.object({ reason_code: textual, merchant_advice_code: textual })),
});
export type PaymentResponse = z.infer<typeof paymentResponse>;

export const charge = z.object({
  id: objectId,
  status: z.enum(['PAID', 'AUTHORIZED', 'IN_ANALYSIS', 'WAITING', 'DECLINED', 'CANCELED']),
  amount: z.object({ value: cents, summary: z.object({ paid: cents, refunded: cents }).nullish() }),
  payment_response: paymentResponse.nullish(),
  payment_method: z
    .object({ card: card.nullish(), boleto: z.object({ barcode: text, formatted_barcode: text }).nullish() })
    .nullish(),
  qr_code: z.object({ text }).nullish(),
  links: detail(z.array(z.object({ href: webAddress, media: text }))),
});
export type Charge = z.infer<typeof charge>;

export const order = z.object({
  id: objectId,
  reference_id: z.string(),
  charges: z.array(charge).nullish(),
  qr_codes: z.array(z.object({ text: z.string().min(1), expiration_date: instant })).nullish(),
});
export type Order = z.infer<typeof order>;

export const publicKey = z.object({ public_key: z.string() });
export const session = z.object({ session: z.string() });

const problem = z.object({
  code: textual,
  error: text,
  description: text,
  message: text,
  parameter_name: text,
});
export type Problem = z.infer<typeof problem>;
export const errors = z.object({ error_messages: z.tuple([problem], problem) });

/** A notification is the order as it now stands. */
export const notification = z.object({
  id: objectId,
  reference_id: detail(objectId),
  charges: z.array(charge.pick({ id: true, status: true, amount: true })).nullish(),
});
