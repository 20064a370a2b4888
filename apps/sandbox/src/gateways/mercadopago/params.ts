import { z } from 'zod';
import { DAY, HOUR, MINUTE, SECOND } from '../../brazil/calendar.ts';
import { instant, postalCode, stateCode, taxId, text } from '../../brazil/fields.ts';

const DURATION = /^P(?=.)(?:(\d+)D)?(?:T(?=.)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)S)?)?$/;

export function centsOf(amount: string): number {
  return Math.round(Number(amount) * 100);
}

export function millisecondsOf(duration: string): number {
  const counts = duration.match(DURATION)?.slice(1) ?? [];
  return [DAY, HOUR, MINUTE, SECOND].reduce((sum, unit, place) => sum + unit * Number(counts[place] ?? 0), 0);
}

const amount = z.string().regex(/^\d+(\.\d{2})?$/, 'must have two decimals or none');
const token = z.string().min(32).max(33);
const identification = z.strictObject({ type: z.enum(['CPF', 'CNPJ']), number: taxId });
const address = z.strictObject({
  zip_code: postalCode,
  street_name: text(256),
  street_number: text(20),
  neighborhood: text(256),
  city: text(256),
  state: stateCode,
  complement: z.string().optional(),
});
const person = z.strictObject({
  email: z.email(),
  first_name: text(256),
  last_name: text(256),
  identification,
  phone: z.strictObject({ area_code: text(4), number: text(15) }),
});
const payer = person
  .extend({ address, customer_id: text(64), entity_type: z.enum(['individual', 'association']) })
  .partial();

export const boletoPayer = z.object({
  payer: payer.required({ first_name: true, last_name: true, identification: true, address: true }),
});

const paymentMethod = z.discriminatedUnion('type', [
  z.strictObject({
    type: z.literal('credit_card'),
    id: text(32),
    token: token.optional(),
    installments: z.int().min(1).max(36).default(1),
    statement_descriptor: text(50).optional(),
  }),
  z.strictObject({ type: z.literal('bank_transfer'), id: z.literal('pix') }),
  z.strictObject({ type: z.literal('ticket'), id: z.literal('boleto') }),
]);

const payment = z.strictObject({
  amount,
  payment_method: paymentMethod.optional(),
  expiration_time: z.string().regex(DURATION, 'must be an ISO 8601 duration').optional(),
  automatic_payments: z.strictObject({ payment_profile_id: text(64) }).optional(),
  stored_credential: z
    .strictObject({
      payment_initiator: z.enum(['customer', 'merchant']),
      reason: z.enum(['recurring', 'card_on_file', 'unscheduled', 'installment']),
      first_payment: z.boolean(),
      store_payment_method: z.boolean().optional(),
      previous_transaction_reference: text(64).optional(),
    })
    .optional(),
  subscription_data: z
    .strictObject({
      invoice_id: text(64),
      billing_date: z.iso.date(),
      subscription_sequence: z.strictObject({ number: z.int().min(1), total: z.int().optional() }),
      invoice_period: z.strictObject({ period: z.int().min(1), type: text(16) }),
    })
    .partial()
    .optional(),
});

const transactionSecurity = z.strictObject({
  validation: z.enum(['on_fraud_risk', 'never']),
  liability_shift: z.literal('required').optional(),
});

export const orderBody = z.strictObject({
  type: z.literal('online'),
  processing_mode: z.enum(['automatic', 'automatic_async']),
  capture_mode: z.enum(['automatic', 'automatic_async']).optional(),
  total_amount: amount,
  external_reference: z.string().regex(/^[\w-]{1,64}$/, 'must have up to 64 letters, digits, - or _'),
  description: text(256).optional(),
  payer: payer.refine(({ email, customer_id }) => email ?? customer_id, 'must have email or customer_id'),
  transactions: z.strictObject({ payments: z.tuple([payment]) }),
  config: z
    .strictObject({
      online: z.strictObject({ transaction_security: transactionSecurity, callback_url: z.url() }).partial(),
    })
    .optional(),
  items: z.array(z.object({ title: text(150), quantity: z.int().min(1), unit_price: amount })).optional(),
  shipment: z.strictObject({ address }).optional(),
  additional_info: z.record(z.string(), z.unknown()).optional(),
});

export type OrderBody = z.infer<typeof orderBody>;
export type PaymentEntry = z.infer<typeof payment>;

export const orderSearch = z.object({
  begin_date: instant,
  end_date: instant,
  external_reference: z.string().optional(),
});

export const refundBody = z.strictObject({
  transactions: z.tuple([z.strictObject({ id: text(64), amount })]).optional(),
});

export const customerBody = person
  .extend({ description: z.string(), metadata: z.record(z.string(), z.unknown()) })
  .partial()
  .required({ email: true });

export const profileBody = z.strictObject({
  description: text(256).optional(),
  statement_descriptor: text(50).optional(),
  payment_methods: z.tuple([z.strictObject({ id: text(32), type: z.literal('credit_card'), token })]),
});
