import type { LoaderFunctionArgs } from '@remix-run/node';
import { Outlet, useLoaderData } from '@remix-run/react';
import type { ReactNode } from 'react';
import { PRODUCT, type Product, usePriceText } from '../catalog/product.ts';
import { productTexts } from '../catalog/product-texts.ts';
import { Badge } from '../components/badge.tsx';
import { ExternalLink } from '../components/button.tsx';
import { CopyButton } from '../components/copy.tsx';
import { PageHeader } from '../components/page-header.tsx';
import { Tabs } from '../components/tabs.tsx';
import { graphql } from '../graphql.ts';
import { useTexts } from '../language/texts.ts';
import { apiFor, found } from '../server/api.server.ts';

const QUERY = graphql('query Product($id: ID!) { product(id: $id) { ...EditedProduct } }', [PRODUCT]);

export async function loader(args: LoaderFunctionArgs): Promise<Product> {
  return found((await apiFor(args)(QUERY, { id: found(args.params.id) })).product);
}

export default function ProductPage(): ReactNode {
  const t = useTexts(productTexts);
  const priceOf = usePriceText();
  const product = useLoaderData<typeof loader>();
  const address = `/products/${product.id}`;
  return (
    <>
      <PageHeader
        title={product.name}
        description={priceOf(product)}
        badge={
          <Badge tone={product.active ? 'good' : 'neutral'}>{product.active ? t.onSale : t.offSale}</Badge>
        }
        back={{ to: '/products', label: t.products }}
      >
        <CopyButton text={product.checkoutUrl} label={t.copyLink} showLabel />
        {product.active && (
          <ExternalLink href={product.checkoutUrl} variant="secondary">
            {t.openCheckout}
          </ExternalLink>
        )}
      </PageHeader>
      <Tabs
        label={product.name}
        tabs={[
          { to: address, label: t.details, end: true },
          { to: `${address}/offers`, label: t.offers },
        ]}
      />
      <Outlet key={product.id} context={product} />
    </>
  );
}
