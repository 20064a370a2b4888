import { runOperation } from '@paggo/ui/operations';
import type { LoaderFunctionArgs } from '@remix-run/node';
import type { ResultOf } from 'gql.tada';
import { graphql } from '../graphql.ts';
import { notFound } from '../shell/requests.server.ts';
import { isKey, refuseOnOthersDomain } from '../shell/seller.server.ts';
import { SellerFields } from '../shell/seller.ts';

const ProductQuery = graphql(
  `query ProductOnSale($slugOrId: String!) {
    productOnSale(slugOrId: $slugOrId) {
      id slug name description benefits imageUrl buttonText methods hasUpsell
      price { amount currency }
      billing { cycle interval totalCycles trialDays firstPayment { amount currency } }
      bumps { id name headline description imageUrl price { amount currency } usualPrice { amount currency } }
      seller { ...SellerFields }
    }
  }`,
  [SellerFields],
);

export type Product = NonNullable<ResultOf<typeof ProductQuery>['productOnSale']>;

export async function findProduct({
  request,
  params,
  context: { host },
}: LoaderFunctionArgs): Promise<Product | null> {
  if (!isKey(params.slug)) return null;
  const { productOnSale: product } = await runOperation(host, ProductQuery, { slugOrId: params.slug });
  if (product) await refuseOnOthersDomain(host, request, product.seller);
  return product;
}

export async function requireProduct(args: LoaderFunctionArgs): Promise<Product> {
  const product = await findProduct(args);
  if (!product) throw notFound();
  return product;
}
