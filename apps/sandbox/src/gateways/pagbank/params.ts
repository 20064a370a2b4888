import { z } from 'zod';
import { instant, postalCode, stateCode, taxId, text } from '../../brazil/fields.ts';

const cents = z.int().min(1).max(999_999_999);
const digits = z.union([z.string().regex(/^\d+$/), z.int()]);
const cardHolder = z.strictObject({ name: text(30), tax_id: taxId.optional() });
const address = z.strictObject({
  street: text(160),
  number: text(20),
  complement: text(40).optional(),
  locality: text(60),
  city: text(90),
  region: text(50),
  region_code: stateCode,
  country: text(50),
  postal_code: postalCode,
});

const creditCard = z.strictObject({
  type: z.literal('CREDIT_CARD'),
  installments: z.int().min(1).max(12),
  capture: z.literal(true),
  soft_descriptor: text(22).optional(),
  card: z
    .strictObject({ encrypted: text(2000), id: text(41), store: z.boolean(), holder: cardHolder })
    .partial()
    .refine(({ encrypted, id }) => !encrypted !== !id, 'must have either encrypted or id'),
  holder: cardHolder.optional(),
  authentication_method: z.strictObject({ type: z.literal('THREEDS'), id: text(41) }).optional(),
});

const boleto = z.strictObject({
  type: z.literal('BOLETO'),
  boleto: z.strictObject({
    due_date: z.iso.date(),
    template: z.enum(['COBRANCA', 'PROPOSTA']).optional(),
    days_until_expiration: digits.transform(Number).optional(),
    instruction_lines: z
      .strictObject({ line_1: text(75), line_2: text(75) })
      .partial()
      .optional(),
    holder: z.strictObject({ name: text(30), tax_id: taxId, email: z.email(), address }),
  }),
});

const pix = z.strictObject({ type: z.literal('PIX'), pix: z.strictObject({ expiration_date: instant }) });

const charge = z.strictObject({
  reference_id: text(64).optional(),
  description: text(64).optional(),
  amount: z.strictObject({ value: cents, currency: z.literal('BRL') }),
  payment_method: z.discriminatedUnion('type', [creditCard, boleto, pix]),
  recurring: z
    .strictObject({
      type: z.enum(['INITIAL', 'SUBSEQUENT', 'UNSCHEDULED']),
      recurrence_id: text(64).optional(),
      original_amount: cents.optional(),
    })
    .optional(),
  metadata: z.record(z.string(), z.string()).optional(),
});

const orderFields = z.strictObject({
  reference_id: text(64).optional(),
  customer: z.strictObject({
    name: text(120).regex(/^[^!@#$%¨*()"”\\|{}[\]<>;,:?&+=_/]+$/, 'must not contain punctuation'),
    email: z.email().min(10).max(255),
    tax_id: taxId,
    phones: z
      .array(z.strictObject({ country: digits, area: digits, number: digits, type: z.string().optional() }))
      .optional(),
  }),
  items: z
    .array(
      z.strictObject({
        reference_id: text(255).optional(),
        name: text(100),
        quantity: z.int().min(1),
        unit_amount: cents,
      }),
    )
    .min(1),
  shipping: z.strictObject({ address: address.partial({ region: true }) }).optional(),
  notification_urls: z
    .array(z.url({ protocol: /^https?$/ }))
    .max(1)
    .optional(),
});

const qrCode = z.strictObject({
  amount: z.strictObject({ value: cents }),
  expiration_date: instant.optional(),
});

export const orderBody = orderFields
  .extend({ charges: z.tuple([charge]).optional(), qr_codes: z.tuple([qrCode]).optional() })
  .refine(({ charges, qr_codes }) => !(charges && qr_codes), 'must have either charges or qr_codes');
export const payBody = z.strictObject({ charges: z.tuple([charge]) });
export const cancelBody = z.strictObject({ amount: z.strictObject({ value: cents }) });
export const storeCardBody = z.strictObject({ encrypted: text(2000), holder: cardHolder.optional() });

export type OrderFields = z.infer<typeof orderFields>;
export type ChargeBody = z.infer<typeof charge>;
export type CreditCardBody = z.infer<typeof creditCard>;
