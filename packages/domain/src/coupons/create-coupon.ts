import type { Coupon } from '@paggo/db';
import type { MerchantActor } from '../accounts/actor.ts';
import { merchantNow } from '../platform/clock.ts';
import type { Deps } from '../platform/deps.ts';
import { newId } from '../platform/ids.ts';
import { couponColumns, refuseTakenCode } from './coupon-input.ts';

export async function createCoupon(
  deps: Deps,
  { merchant }: Pick<MerchantActor, 'merchant'>,
  raw: unknown,
): Promise<Coupon> {
  const columns = await couponColumns(deps.db, merchant.id, raw);
  return deps.db.coupon
    .create({
      data: { ...columns, id: newId('cpn'), merchantId: merchant.id, createdAt: merchantNow(deps, merchant) },
    })
    .catch(refuseTakenCode);
}
