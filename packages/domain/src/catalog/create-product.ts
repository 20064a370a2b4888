import type { Product } from '@paggo/db';
import type { MerchantActor } from '../accounts/actor.ts';
import { requireOwnImage } from '../images/images.ts';
import { merchantNow } from '../platform/clock.ts';
import type { Deps } from '../platform/deps.ts';
import { newId } from '../platform/ids.ts';
import { productColumns, refuseTakenSlug } from './product-input.ts';

export async function createProduct(
  deps: Deps,
  { merchant }: Pick<MerchantActor, 'merchant'>,
  raw: unknown,
): Promise<Product> {
  const columns = productColumns(raw);
  await requireOwnImage(deps.db, merchant.id, 'imageId', columns.imageId);
  return deps.db.product
    .create({
      data: { ...columns, id: newId('prd'), merchantId: merchant.id, createdAt: merchantNow(deps, merchant) },
    })
    .catch(refuseTakenSlug);
}
