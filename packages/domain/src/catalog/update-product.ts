import type { Product } from '@paggo/db';
import { z } from 'zod';
import { type MerchantActor, ownedBy } from '../accounts/actor.ts';
import { requireOwnImage } from '../images/images.ts';
import { change } from '../platform/change.ts';
import type { Deps } from '../platform/deps.ts';
import { id, parseInput } from '../platform/input.ts';
import { patched } from '../platform/patch.ts';
import { notFound, refuseField } from '../platform/refusal.ts';
import { productColumns, refuseTakenSlug } from './product-input.ts';

function asInput(product: Product): object {
  const { price, currency, cycle, firstPaymentAmount } = product;
  return {
    ...product,
    price: { amount: Number(price), currency },
    billing: cycle && {
      ...product,
      firstPaymentAmount: firstPaymentAmount === null ? null : Number(firstPaymentAmount),
    },
  };
}

/** Orders and subscriptions hold their own copy of the terms, so an edit reaches only later purchases. */
export function updateProduct(deps: Deps, actor: MerchantActor, raw: unknown): Promise<Product> {
  const where = { id: parseInput(z.object({ productId: id }), raw).productId, ...ownedBy(actor) };
  return change(deps, actor.merchant, async ({ tx }) => {
    await tx.$executeRaw`
      SELECT FROM products WHERE id = ${where.id} AND merchant_id = ${where.merchantId} FOR NO KEY UPDATE`;
    const product = await tx.product.findUnique({ where });
    if (!product) throw notFound('productId', 'product');
    const columns = productColumns(patched(asInput(product), raw));
    await requireOwnImage(tx, product.merchantId, 'imageId', columns.imageId);

    if ((columns.cycle === null) !== (product.cycle === null)) {
      const sold = [
        { orderLines: { some: {} } },
        { subscriptions: { some: {} } },
        { comingSubscriptions: { some: {} } },
      ];
      if (await tx.product.count({ where: { id: product.id, OR: sold } }))
        throw refuseField(
          'PRODUCT_TYPE_FIXED',
          'billing',
          'A product with orders cannot change between one-time and subscription. Make a new one.',
        );
    }
    return tx.product.update({ where, data: columns }).catch(refuseTakenSlug);
  });
}
