import type { Merchant } from '@paggo/db';
import type { Site } from './deps.ts';

type Seller = Pick<Merchant, 'id' | 'domain'>;

/** Where this merchant's buyers go. */
export function buyerOrigin(site: Site, merchant: Seller): string {
  return merchant.domain ? `https://${merchant.domain}` : site.publicUrl;
}

export function checkoutUrl(
  site: Site,
  merchant: Seller,
  product: { id: string; slug: string | null },
): string {
  return `${buyerOrigin(site, merchant)}/c/${product.slug ?? product.id}`;
}

/** Shows the order, and takes a payment while it is unpaid. */
export function orderUrl(site: Site, merchant: Seller, order: { accessKey: string }): string {
  return `${buyerOrigin(site, merchant)}/o/${order.accessKey}`;
}

export function portalUrl(site: Site, merchant: Seller): string {
  return `${buyerOrigin(site, merchant)}/my?seller=${merchant.id}`;
}

export function imageUrl(site: Site, imageId: string): string {
  return `${site.publicUrl}/api/images/${imageId}`;
}
