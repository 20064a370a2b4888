import qs from 'qs';
import { z } from 'zod';
import { isPunctuatedTaxId } from '../../brazil/tax-id.ts';
import type { Call } from '../../wire/call.ts';

const TEST_TAX_ID = /^000\.?000\.?000-?00$/;

export function decodeForm(body: string, contentType: string): unknown {
  if (!contentType.startsWith('application/x-www-form-urlencoded'))
    throw new Error('The body is not a form.');
  return qs.parse(body);
}

export function queryOf<T>(call: Call, schema: z.ZodType<T>): T {
  return call.parse(schema, qs.parse(call.request.search, { ignoreQueryPrefix: true }));
}

export const integer = z.string().regex(/^\d+$/, 'must be a whole number').transform(Number);
export const between = (least: number, most: number): z.ZodType<number> =>
  integer.pipe(z.number().min(least).max(most));
const boolean = z.enum(['true', 'false']).transform((text) => text === 'true');
const text = z.string().min(1).max(5000);
const taxId = z
  .string()
  .refine((id) => TEST_TAX_ID.test(id) || isPunctuatedTaxId(id), 'must be a CPF or a CNPJ');

export const metadata = z.record(z.string().max(40), z.string().max(500)).default({});
export const expandable = z.strictObject({ expand: z.array(z.string()).default([]) });
export const listing = expandable.extend({
  limit: between(1, 100).default(10),
  starting_after: text.optional(),
  created: z.strictObject({ gt: integer, gte: integer, lt: integer, lte: integer }).partial().default({}),
});

export const address = z
  .strictObject({
    line1: text,
    line2: z.string(),
    city: text,
    state: text,
    postal_code: text,
    country: z.string().length(2),
  })
  .partial();

const billingDetails = z
  .strictObject({ name: text, email: z.email(), phone: text, tax_id: taxId, address })
  .partial();

const methodData = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('pix'), billing_details: billingDetails.optional() }),
  z.strictObject({
    type: z.literal('boleto'),
    boleto: z.strictObject({ tax_id: taxId }),
    billing_details: billingDetails.extend({
      name: text,
      email: z.email(),
      address: address.required({ line1: true, city: true, state: true, postal_code: true, country: true }),
    }),
  }),
]);

const methodOptions = z
  .strictObject({
    card: z
      .strictObject({
        request_three_d_secure: z.enum(['any', 'automatic', 'challenge']),
        stored_credential_usage: z.enum(['recurring', 'unscheduled']),
      })
      .partial(),
    pix: z
      .strictObject({
        expires_after_seconds: between(60, 1_209_600),
        expires_at: integer,
        amount_includes_iof: z.enum(['always', 'never']),
      })
      .partial(),
    boleto: z.strictObject({ expires_after_days: between(0, 60) }).partial(),
  })
  .partial();

export const confirmSetup = expandable.extend({
  payment_method: text.optional(),
  payment_method_options: methodOptions.optional(),
  return_url: z.url().optional(),
  use_stripe_sdk: boolean.optional(),
  mandate_data: z.object({}).optional(),
});

export const confirmPayment = confirmSetup.extend({
  payment_method_data: methodData.optional(),
  setup_future_usage: z.enum(['off_session', 'on_session']).optional(),
  off_session: z
    .enum(['true', 'false', 'one_off', 'recurring'])
    .transform((value) => value !== 'false')
    .optional(),
  error_on_requires_action: boolean.optional(),
  receipt_email: z.email().optional(),
});

const creation = {
  confirm: boolean.optional(),
  customer: text.optional(),
  description: z.string().max(1000).optional(),
  metadata,
  allowed_payment_method_types: z.array(z.enum(['card', 'pix', 'boleto'])).optional(),
};

export const createSetup = confirmSetup.extend({
  ...creation,
  usage: z.enum(['off_session', 'on_session']).default('off_session'),
});

export const createPayment = confirmPayment.extend({
  ...creation,
  amount: integer,
  currency: z.string().regex(/^[a-z]{3}$/, 'must be a lower-case ISO code'),
  capture_method: z.enum(['automatic', 'automatic_async']).optional(),
  statement_descriptor_suffix: z
    .string()
    .regex(/^[^<>\\'"*]{1,22}$/, `must be up to 22 characters, none of < > \\ ' " *`)
    .optional(),
});

export const cancellation = expandable.extend({
  cancellation_reason: z.enum(['abandoned', 'duplicate', 'fraudulent', 'requested_by_customer']).optional(),
});

export type Confirmation = z.infer<typeof confirmPayment>;
export type Listing = z.infer<typeof listing>;
