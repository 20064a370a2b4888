import { LIVE_STATUSES } from '@paggo/core/states';
import { z } from 'zod';
import { ROUTABLE_ACCOUNTS } from '../gateways/routing.ts';
import { merchantNow } from '../platform/clock.ts';
import type { Deps } from '../platform/deps.ts';
import { newSecret } from '../platform/ids.ts';
import { id, parseInput } from '../platform/input.ts';
import { Refusal } from '../platform/refusal.ts';
import { CURRENT_OFFERS, isOnSale, type ProductOffer } from './product-offers.ts';
import { termsOfUpsell, UPSELL_FILE, type UpsellFile, upsellDeadline } from './upsell-record.ts';

const openInput = z.object({ checkoutSessionId: id });

function nothingToOffer(): Refusal {
  return new Refusal('NO_UPSELL', 'There is nothing more to offer after this checkout.');
}

async function hasAlready(
  { db }: Deps,
  customerId: string,
  { offeredProduct }: ProductOffer,
): Promise<boolean> {
  const productId = offeredProduct.id;
  const count = offeredProduct.cycle
    ? db.subscription.count({ where: { customerId, productId, status: { in: LIVE_STATUSES } } })
    : db.orderLine.count({ where: { productId, refunded: 0, order: { customerId, status: 'APPROVED' } } });
  return (await count) > 0;
}

/**
 * The offer that follows a paid checkout: its upsell, or once that is refused its downsell. It asks for the
 * checkout session, which only the buyer's browser holds, since an order's link is in e-mails that get forwarded.
 */
export async function openUpsell(deps: Deps, raw: unknown): Promise<UpsellFile> {
  const { checkoutSessionId } = parseInput(openInput, raw);
  const afterOrder = await deps.db.order.findUnique({
    where: { checkoutSessionId, status: 'APPROVED', customer: { anonymisedAt: null } },
    include: {
      payments: true,
      upsells: { include: UPSELL_FILE },
      product: { include: CURRENT_OFFERS },
      merchant: { include: ROUTABLE_ACCOUNTS },
    },
  });
  if (!afterOrder?.paidAt) throw nothingToOffer();
  const { merchant, product, upsells } = afterOrder;
  const now = merchantNow(deps, merchant);
  const expiresAt = upsellDeadline(afterOrder.paidAt);
  if (now >= expiresAt) throw nothingToOffer();
  const standing = upsells.find(({ declinedAt }) => declinedAt === null);
  if (standing) return standing;

  for (const kind of ['UPSELL', 'DOWNSELL'] as const) {
    const offer = product.offers.find((offer) => offer.kind === kind && isOnSale(offer, product.currency));
    if (!offer || upsells.some((shown) => shown.kind === kind || shown.kind === 'DOWNSELL')) continue;
    if (await hasAlready(deps, afterOrder.customerId, offer)) continue;
    if ((await termsOfUpsell(deps, { merchant, offer, afterOrder })).methods.length === 0) continue;
    const key = { afterOrderId: afterOrder.id, kind };
    await deps.db.upsell.createMany({
      data: {
        ...key,
        id: newSecret('ups'),
        merchantId: merchant.id,
        offerId: offer.id,
        expiresAt,
        createdAt: now,
      },
      skipDuplicates: true,
    });
    return deps.db.upsell.findUniqueOrThrow({ where: { afterOrderId_kind: key }, include: UPSELL_FILE });
  }
  throw nothingToOffer();
}
