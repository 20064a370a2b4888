import type { Product } from '@paggo/db';
import { isUniqueViolation } from '@paggo/db/errors';
import type { MerchantActor } from '../accounts/actor.ts';
import { merchantNow } from '../platform/clock.ts';
import type { Deps } from '../platform/deps.ts';
import { newId } from '../platform/ids.ts';
import { refuseField } from '../platform/refusal.ts';
import { productColumns } from './product-input.ts';

export async function createProduct(
  deps: Deps,
  { merchant }: Pick<MerchantActor, 'merchant'>,
  raw: unknown,
): Promise<Product> {
  const columns = productColumns(raw);
  try {
    return await deps.db.product.create({
      data: { ...columns, id: newId('prd'), merchantId: merchant.id, createdAt: merchantNow(deps, merchant) },
    });
  } catch (error) {
    throw isUniqueViolation(error)
      ? refuseField('SLUG_TAKEN', 'slug', 'Another product has this address.')
      : error;
  }
}
