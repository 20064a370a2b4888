import { BILLING_CYCLES, GATEWAYS, PAYMENT_METHODS } from '@paggo/core/vocabulary';
import { isUniqueViolation } from '@paggo/db/errors';
import { z } from 'zod';
import {
  amount,
  currency,
  id,
  line,
  optional,
  paragraphs,
  parseInput,
  positiveAmount,
  someOf,
  webAddress,
  wholeNumber,
} from '../platform/input.ts';
import { refuseField } from '../platform/refusal.ts';

const billingInput = z.object({
  cycle: z.enum(BILLING_CYCLES),
  interval: optional(wholeNumber(1, 36)),
  totalCycles: optional(wholeNumber(1, 1200)),
  trialDays: optional(wholeNumber(0, 730)),
  firstPaymentAmount: optional(amount),
});

const slug = line(60)
  .toLowerCase()
  .regex(/^[a-z0-9]+(-[a-z0-9]+)*$/, 'Use letters, digits and single hyphens.');

const productInput = z
  .object({
    name: line(200),
    price: z.object({ amount: positiveAmount, currency }),
    billing: optional(billingInput),
    maxInstallments: optional(wholeNumber(1, 24)),
    methods: optional(someOf(PAYMENT_METHODS, 'Choose at least one payment method.')),
    preferredGateway: optional(z.enum(GATEWAYS)),
    slug: optional(slug),
    description: optional(paragraphs(2000)),
    benefits: optional(z.array(line(160)).max(12, 'List at most 12 benefits.')),
    imageId: optional(id),
    buttonText: optional(line(40)),
    successMessage: optional(paragraphs(1000)),
    accessUrl: optional(webAddress),
    active: optional(z.boolean()),
  })
  .transform(({ price, billing, ...product }) => ({
    ...product,
    price: price.amount,
    currency: price.currency,
    cycle: billing?.cycle ?? null,
    interval: billing?.interval ?? 1,
    totalCycles: billing?.totalCycles ?? null,
    trialDays: billing?.trialDays ?? 0,
    firstPaymentAmount: billing?.firstPaymentAmount ?? null,
    maxInstallments: product.maxInstallments ?? 1,
    methods: PAYMENT_METHODS.filter((method) => product.methods?.includes(method) ?? true),
    benefits: product.benefits ?? [],
    active: product.active ?? true,
  }));

export function productColumns(raw: unknown): z.output<typeof productInput> {
  return parseInput(productInput, raw);
}

export function refuseTakenSlug(error: unknown): never {
  throw isUniqueViolation(error)
    ? refuseField('SLUG_TAKEN', 'slug', 'Another product has this address.')
    : error;
}
