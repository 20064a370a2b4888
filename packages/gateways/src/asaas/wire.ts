import { z } from 'zod';
import { cents, detail, objectId, text, webAddress } from '../shared/wire.ts';

/** Reais as a JSON number, read into cents. */
const amount = z
  .number()
  .transform((reais) => Math.round(reais * 100))
  .pipe(cents);

export const card = z.object({ creditCardNumber: text, creditCardBrand: text, creditCardToken: text });
export type Card = z.infer<typeof card>;
export const tokenised = card.extend({ creditCardToken: z.string().min(1) });

export const chargeback = z.object({
  status: z.string(),
  reason: text,
  deadlineToSendDisputeDocuments: detail(z.iso.date()),
});
export type Chargeback = z.infer<typeof chargeback>;

export const PAID = ['CONFIRMED', 'RECEIVED', 'RECEIVED_IN_CASH', 'DUNNING_RECEIVED'] as const;
export const REFUNDING = ['REFUND_REQUESTED', 'REFUND_IN_PROGRESS'] as const;
export const DISPUTED = [
  'CHARGEBACK_REQUESTED',
  'CHARGEBACK_DISPUTE',
  'AWAITING_CHARGEBACK_REVERSAL',
] as const;
export const UNPAID = [
  'PENDING',
  'OVERDUE',
  'DUNNING_REQUESTED',
  'AWAITING_RISK_ANALYSIS',
  'AUTHORIZED',
] as const;

export const payment = z.object({
  id: objectId,
  status: z.enum([...PAID, ...REFUNDING, 'REFUNDED', ...DISPUTED, ...UNPAID]),
  customer: objectId,
  externalReference: text,
  value: amount,
  originalValue: amount.nullish(),
  deleted: z.boolean().nullish(),
  installment: objectId.nullish(),
  installmentNumber: z.int().nullish(),
  bankSlipUrl: webAddress,
  creditCard: card.nullish(),
  chargeback: chargeback.nullish(),
  refunds: z.array(z.object({ status: z.string(), value: amount, description: text })).nullish(),
});
export type Payment = z.infer<typeof payment>;

export const payments = z.object({ data: z.array(payment) });
export const installments = z.object({ data: z.tuple([payment], payment) });
export const pixCode = z.object({ payload: z.string().min(1) });
export const boletoLine = z.object({ identificationField: z.string().min(1) });
export const balance = z.object({ balance: z.number() });

const problem = z.object({ code: z.string(), description: z.string() });
export const errors = z.object({ errors: z.tuple([problem], problem) });

export const event = z.object({
  id: z.string().min(1),
  event: z.string(),
  payment: detail(z.object({ id: objectId, externalReference: detail(objectId) })),
});
