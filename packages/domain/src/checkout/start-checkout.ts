import { pickLocale } from '@paggo/core/locale';
import type { CheckoutSession } from '@paggo/db';
import { z } from 'zod';
import { merchantNow } from '../platform/clock.ts';
import type { Deps } from '../platform/deps.ts';
import { newSecret } from '../platform/ids.ts';
import { id, line, optional, parseInput } from '../platform/input.ts';
import { notFound } from '../platform/refusal.ts';

const startCheckoutInput = z.object({ productId: id, locale: optional(line(200)) });

export async function startCheckout(deps: Deps, raw: unknown): Promise<CheckoutSession> {
  const input = parseInput(startCheckoutInput, raw);
  const product = await deps.db.product.findUnique({
    where: { id: input.productId, active: true },
    include: { merchant: true },
  });
  if (!product) throw notFound('productId', 'product on sale');
  return deps.db.checkoutSession.create({
    data: {
      id: newSecret('cs'),
      merchantId: product.merchantId,
      productId: product.id,
      locale: pickLocale(input.locale, product.merchant.locale),
      createdAt: merchantNow(deps, product.merchant),
    },
  });
}
