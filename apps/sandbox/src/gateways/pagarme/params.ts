import { z } from 'zod';
import { instant, postalCode, stateCode, taxId, text } from '../../brazil/fields.ts';

export const FAILS_ANTIFRAUD = '11111111111';

const metadata = z.record(z.string(), z.string()).optional();
const digits = z.string().regex(/^\d+$/, 'must have only digits');
const phone = z.strictObject({ country_code: digits, area_code: digits, number: digits });
const address = z.strictObject({
  line_1: text(256),
  line_2: z.string().max(128).optional(),
  zip_code: postalCode,
  city: text(64),
  state: stateCode,
  country: z.string().length(2),
});

export const tokenBody = z.strictObject({
  type: z.literal('card'),
  card: z.strictObject({
    number: z.string().regex(/^\d{13,19}$/, 'The number field is not a valid card number'),
    holder_name: text(64).regex(/^[\p{L} ]+$/u, 'The holder_name field takes no digits or symbols'),
    holder_document: taxId.optional(),
    exp_month: z.coerce.number().int().min(1).max(12),
    exp_year: z.coerce.number().int().min(0).max(2199),
    cvv: z.string().regex(/^\d{3,4}$/, 'The cvv field has 3 or 4 digits'),
  }),
});

export const customerBody = z.strictObject({
  name: text(64),
  email: z.email().max(64).optional(),
  code: text(52).optional(),
  document: taxId.or(z.literal(FAILS_ANTIFRAUD)).optional(),
  document_type: z.enum(['CPF', 'CNPJ']).optional(),
  type: z.enum(['individual', 'company']).optional(),
  phones: z.strictObject({ mobile_phone: phone, home_phone: phone }).partial().optional(),
  address: address.optional(),
  metadata,
});

export const cardBody = z.strictObject({
  token: text(64),
  billing_address: address.optional(),
  options: z.strictObject({ verify_card: z.boolean() }).optional(),
  metadata,
});

/** A PSP account takes a card only by its id, so `card_token` is not here. */
const creditCard = z.strictObject({
  card_id: text(64),
  installments: z.int().min(1).max(12).default(1),
  statement_descriptor: text(13).optional(),
  operation_type: z.literal('auth_and_capture').optional(),
  recurrence_cycle: z.enum(['first', 'subsequent']).optional(),
  recurrence_model: z.enum(['subscription', 'standing_order', 'instalment']).optional(),
  payment_origin: z
    .strictObject({ charge_id: text(64), brand_id: text(64) })
    .partial()
    .optional(),
});

const payment = z.discriminatedUnion('payment_method', [
  z.strictObject({ payment_method: z.literal('credit_card'), credit_card: creditCard }),
  z.strictObject({
    payment_method: z.literal('pix'),
    pix: z
      .strictObject({ expires_in: z.int().positive(), expires_at: instant })
      .partial()
      .refine(({ expires_in, expires_at }) => expires_in ?? expires_at, 'needs expires_in or expires_at'),
  }),
  z.strictObject({
    payment_method: z.literal('boleto'),
    boleto: z
      .strictObject({ due_at: instant, instructions: text(256), document_number: text(16), type: text(3) })
      .partial(),
  }),
]);

export const orderBody = z.strictObject({
  code: text(52).optional(),
  customer_id: text(64).optional(),
  customer: customerBody.optional(),
  items: z
    .array(
      z.strictObject({
        code: text(52),
        description: text(256),
        amount: z.int().min(1),
        quantity: z.int().min(1),
      }),
    )
    .min(1),
  payments: z.tuple([payment]),
  closed: z.literal(true).optional(),
  ip: z.string().optional(),
  metadata,
});

export const cancelBody = z.strictObject({
  amount: z.int().positive().optional(),
  bank_account: z.object({ holder_document: taxId }).optional(),
});

export const listQuery = z.object({
  code: z.string().optional(),
  size: z.coerce.number().int().min(1).max(100).default(10),
});

export type CustomerBody = z.infer<typeof customerBody>;
export type OrderBody = z.infer<typeof orderBody>;
export type PaymentBody = z.infer<typeof payment>;
export type CreditCardBody = z.infer<typeof creditCard>;
