import type { ResultOf } from 'gql.tada';
import { graphql } from '../graphql.ts';

/** What `Page` needs to dress a page in a seller's brand. */
export const SellerFields = graphql(`
  fragment SellerFields on Seller @_unmask {
    id name accentColor logoUrl domain locale timezone now
    legalName legalDocument legalAddress supportEmail guaranteeDays
    pixels { metaPixelId ga4MeasurementId googleAdsId googleAdsLabel tiktokPixelId requireConsent }
  }
`);

export type Seller = ResultOf<typeof SellerFields>;

/** Images are served on every origin, so a page takes them from its own. */
export function ownPath(url: string): string {
  return new URL(url).pathname;
}

export function portalPath(seller: Pick<Seller, 'id'>): string {
  return `/my?seller=${seller.id}`;
}
