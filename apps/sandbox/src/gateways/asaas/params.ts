import { z } from 'zod';
import { text } from '../../brazil/fields.ts';
import { isPunctuatedTaxId } from '../../brazil/tax-id.ts';

/** Reais on the wire, cents from here on. */
const reais = z
  .number()
  .positive()
  .refine((value) => Number(value.toFixed(2)) === value, 'tem mais de duas casas decimais')
  .transform((value) => Math.round(value * 100));
const cpfCnpj = z.string().refine(isPunctuatedTaxId, 'CPF/CNPJ inválido');
const phone = z.string().regex(/^\d{2}(?!(\d)\1+$)\d{8,9}$/, 'informe o DDD e o número');
const postalCode = z.string().regex(/^\d{5}-?\d{3}$/);

export const customerBody = z
  .strictObject({
    name: text(255),
    cpfCnpj,
    email: z.email(),
    phone,
    mobilePhone: phone,
    postalCode,
    address: text(255),
    addressNumber: text(20),
    complement: text(255),
    province: text(255),
    externalReference: text(100),
    notificationDisabled: z.boolean(),
  })
  .partial()
  .required({ name: true, cpfCnpj: true });

const typedCard = z.strictObject({
  creditCard: z.strictObject({
    holderName: text(200),
    number: z.string().regex(/^\d{13,19}$/),
    expiryMonth: z.string().regex(/^(0[1-9]|1[0-2])$/),
    expiryYear: z.string().regex(/^2[01]\d{2}$/),
    ccv: z.string().regex(/^\d{3,4}$/),
  }),
  creditCardHolderInfo: z.strictObject({
    name: text(255),
    email: z.email(),
    cpfCnpj,
    postalCode,
    addressNumber: text(20),
    addressComplement: text(255).nullish(),
    phone,
    mobilePhone: phone.optional(),
  }),
});

const remoteIp = z.union([z.ipv4(), z.ipv6()]);

export const cardBody = typedCard.extend({ creditCardToken: text(64), remoteIp }).partial();
export const tokenizeBody = z.strictObject({ customer: text(64), ...typedCard.shape, remoteIp });

export const paymentBody = z.strictObject({
  customer: text(64),
  billingType: z.enum(['CREDIT_CARD', 'PIX', 'BOLETO']),
  dueDate: z.iso.date(),
  value: reais.optional(),
  installmentCount: z.int().min(2).max(12).optional(),
  installmentValue: reais.optional(),
  totalValue: reais.optional(),
  description: text(500).optional(),
  externalReference: text(100).optional(),
  daysAfterDueDateToRegistrationCancellation: z.int().min(0).optional(),
  postalService: z.literal(false).optional(),
  authorizeOnly: z.literal(false).optional(),
  ...cardBody.shape,
});

export const refundBody = z.strictObject({ value: reais, description: text(500) }).partial();

export const paging = z.object({
  offset: z.coerce.number().int().min(0).default(0),
  limit: z.coerce.number().int().min(1).max(100).default(10),
});

export type CardBody = z.infer<typeof cardBody>;
export type PaymentBody = z.infer<typeof paymentBody>;
