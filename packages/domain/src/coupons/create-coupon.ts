import type { Coupon } from '@paggo/db';
import { isUniqueViolation } from '@paggo/db/errors';
import type { MerchantActor } from '../accounts/actor.ts';
import { merchantNow } from '../platform/clock.ts';
import type { Deps } from '../platform/deps.ts';
import { newId } from '../platform/ids.ts';
import { notFound, refuseField } from '../platform/refusal.ts';
import { couponColumns } from './coupon-input.ts';

export async function createCoupon(
  deps: Deps,
  { merchant }: Pick<MerchantActor, 'merchant'>,
  raw: unknown,
): Promise<Coupon> {
  const columns = couponColumns(raw);
  const known = await deps.db.product.count({
    where: { merchantId: merchant.id, id: { in: columns.productIds } },
  });
  if (known < columns.productIds.length) throw notFound('productIds', 'product');
  try {
    return await deps.db.coupon.create({
      data: { ...columns, id: newId('cpn'), merchantId: merchant.id, createdAt: merchantNow(deps, merchant) },
    });
  } catch (error) {
    throw isUniqueViolation(error)
      ? refuseField('CODE_TAKEN', 'code', 'Another coupon has this code.')
      : error;
  }
}
