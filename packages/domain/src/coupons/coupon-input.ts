import { z } from 'zod';
import { currency, id, line, optional, parseInput, positiveAmount, wholeNumber } from '../platform/input.ts';

/** Codes match whatever the spaces and capitals. */
export function normaliseCode(typed: string): string {
  return typed
    .normalize('NFKC')
    .replace(/[\s\p{Cf}]/gu, '')
    .toUpperCase();
}

const couponInput = z
  .object({
    code: line(60).transform(normaliseCode).pipe(line(60)),
    percentOff: optional(wholeNumber(1, 100)),
    amountOff: optional(z.object({ amount: positiveAmount, currency })),
    cycles: optional(wholeNumber(1, 1200)),
    maxUses: optional(wholeNumber(1, 1_000_000_000)),
    maxUsesPerCustomer: optional(wholeNumber(1, 1_000_000)),
    productIds: optional(z.array(id).max(200, 'Choose at most 200 products.')),
    validFrom: optional(z.date()),
    validUntil: optional(z.date()),
    active: optional(z.boolean()),
  })
  .refine(({ percentOff, amountOff }) => (percentOff === null) !== (amountOff === null), {
    path: ['percentOff'],
    message: 'Give exactly one of percentOff and amountOff.',
  })
  .refine(({ validFrom, validUntil }) => !validFrom || !validUntil || validFrom < validUntil, {
    path: ['validUntil'],
    message: 'The end must come after the start.',
  })
  .transform((coupon) => ({
    ...coupon,
    amountOff: coupon.amountOff?.amount ?? null,
    currency: coupon.amountOff?.currency ?? null,
    productIds: [...new Set(coupon.productIds)],
    active: coupon.active ?? true,
  }));

export function couponColumns(raw: unknown): z.output<typeof couponInput> {
  return parseInput(couponInput, raw);
}
