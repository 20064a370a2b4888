import type { Host } from '@paggo/ui/host';
import { runOperation } from '@paggo/ui/operations';
import { graphql } from '../graphql.ts';
import { notFound } from './requests.server.ts';
import { type Seller, SellerFields } from './seller.ts';

const SellerQuery = graphql(
  'query Seller($id: ID, $domain: String) { seller(id: $id, domain: $domain) { ...SellerFields } }',
  [SellerFields],
);

/** Whether text from an address could be one of our ids, slugs or keys. */
export function isKey(text: string | null | undefined): text is string {
  return /^[\w-]{1,100}$/.test(text ?? '');
}

export async function sellerById(host: Host, id: string | null | undefined): Promise<Seller | null> {
  return isKey(id) ? (await runOperation(host, SellerQuery, { id })).seller : null;
}

/** The seller whose own domain this request came to. */
export async function sellerOfDomain(host: Host, request: Request): Promise<Seller | null> {
  const { origin, hostname } = new URL(request.url);
  if (origin === host.publicUrl) return null;
  return (await runOperation(host, SellerQuery, { domain: hostname })).seller;
}

/** A seller's own domain shows no other seller's pages. */
export async function refuseOnOthersDomain(host: Host, request: Request, seller: Seller): Promise<void> {
  if (new URL(request.url).hostname === seller.domain) return;
  if (await sellerOfDomain(host, request)) throw notFound();
}
