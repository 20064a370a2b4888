import type { Tx } from '@paggo/db';
import { isUniqueViolation } from '@paggo/db/errors';
import { z } from 'zod';
import { currency, id, line, optional, parseInput, positiveAmount, wholeNumber } from '../platform/input.ts';
import { notFound, refuseField } from '../platform/refusal.ts';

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

export async function couponColumns(
  tx: Tx,
  merchantId: string,
  raw: unknown,
): Promise<z.output<typeof couponInput>> {
  const columns = parseInput(couponInput, raw);
  const known = await tx.product.count({ where: { merchantId, id: { in: columns.productIds } } });
  if (known < columns.productIds.length) throw notFound('productIds', 'product');
  return columns;
}

export function refuseTakenCode(error: unknown): never {
  throw isUniqueViolation(error) ? refuseField('CODE_TAKEN', 'code', 'Another coupon has this code.') : error;
}
