import type { Prisma } from '@paggo/db';

export const OFFER_WITH_PRODUCT = { offeredProduct: true } satisfies Prisma.OfferInclude;
export type ProductOffer = Prisma.OfferGetPayload<{ include: typeof OFFER_WITH_PRODUCT }>;

/** Spread into a product's `include`. */
export const CURRENT_OFFERS = {
  offers: { where: { retiredAt: null }, include: OFFER_WITH_PRODUCT, orderBy: { position: 'asc' } },
} satisfies Prisma.ProductInclude;

/** Either product may have been edited since the offer was made. */
export function isOnSale({ kind, currency, offeredProduct }: ProductOffer, mainCurrency: string): boolean {
  const fits = kind !== 'BUMP' || (offeredProduct.cycle === null && currency === mainCurrency);
  return fits && offeredProduct.active && offeredProduct.currency === currency;
}

export function bumpsOf(product: { currency: string; offers: ProductOffer[] }): ProductOffer[] {
  return product.offers.filter((offer) => offer.kind === 'BUMP' && isOnSale(offer, product.currency));
}

export function hasUpsell(product: { currency: string; offers: ProductOffer[] }): boolean {
  return product.offers.some((offer) => offer.kind !== 'BUMP' && isOnSale(offer, product.currency));
}
