import '../catalog/catalog.css';
import type { LoaderFunctionArgs } from '@remix-run/node';
import { useLoaderData } from '@remix-run/react';
import type { ResultOf } from 'gql.tada';
import { Package, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { usePriceText } from '../catalog/product.ts';
import { productTexts } from '../catalog/product-texts.ts';
import { UPDATE_PRODUCT } from '../catalog/products.server.ts';
import { ButtonLink } from '../components/button.tsx';
import { Can } from '../components/can.tsx';
import { Card } from '../components/card.tsx';
import { CopyButton } from '../components/copy.tsx';
import { EmptyState } from '../components/empty-state.tsx';
import { Filters, SearchFilter, SelectFilter } from '../components/filters.tsx';
import { PageHeader } from '../components/page-header.tsx';
import { Table } from '../components/table.tsx';
import { SwitchForm } from '../forms/switch-form.tsx';
import { PAGE } from '../fragments.ts';
import { graphql } from '../graphql.ts';
import { useTexts } from '../language/texts.ts';
import { actions, done } from '../server/actions.server.ts';
import { readAddress } from '../server/address.server.ts';
import { apiFor } from '../server/api.server.ts';

const PRODUCTS = graphql(
  `query Products($first: Int, $after: String, $last: Int, $before: String, $search: String, $active: Boolean) {
    products(first: $first, after: $after, last: $last, before: $before, search: $search, active: $active) {
      nodes { id name imageUrl active checkoutUrl price { amount currency } billing { cycle interval trialDays } }
      pageInfo { ...Page }
    }
  }`,
  [PAGE],
);

export function loader(args: LoaderFunctionArgs): Promise<ResultOf<typeof PRODUCTS>> {
  const { page, text, flag } = readAddress(args.request);
  return apiFor(args)(PRODUCTS, { ...page, search: text('q'), active: flag('active') });
}

export const action = actions({
  async sell({ api, form }) {
    const input = { productId: form.text('id'), active: form.checked('on') };
    return done((await api(UPDATE_PRODUCT, { input })).updateProduct);
  },
});

export default function Products(): ReactNode {
  const t = useTexts(productTexts);
  const priceOf = usePriceText();
  const { products } = useLoaderData<typeof loader>();
  return (
    <>
      <PageHeader title={t.products}>
        <Can scope="catalog:write">
          <ButtonLink to="/products/new" variant="primary" icon={Plus}>
            {t.newProduct}
          </ButtonLink>
        </Can>
      </PageHeader>
      <Filters>
        <SearchFilter label={t.search} />
        <SelectFilter
          name="active"
          label={t.status}
          options={[
            { value: 'true', label: t.onSale },
            { value: 'false', label: t.offSale },
          ]}
        />
      </Filters>
      <Card flush>
        <Table
          label={t.products}
          rows={products.nodes}
          rowKey={({ id }) => id}
          linkTo={({ id }) => `/products/${id}`}
          pageInfo={products.pageInfo}
          empty={
            <EmptyState icon={Package} title={t.empty}>
              {t.emptyHint}
            </EmptyState>
          }
          columns={[
            {
              header: t.name,
              cell: ({ name, imageUrl }) => (
                <span className="named">
                  <span className="thumbnail desktop-only">
                    {imageUrl ? <img src={imageUrl} alt="" /> : <Package />}
                  </span>
                  {name}
                </span>
              ),
            },
            {
              header: t.price,
              cell: (product) => (
                <>
                  {priceOf(product)}
                  {product.billing?.trialDays ? <small>{t.freeDays(product.billing.trialDays)}</small> : null}
                </>
              ),
            },
            {
              header: t.type,
              hideOnPhone: true,
              cell: ({ billing }) => (billing ? t.subscription : t.oneTime),
            },
            {
              header: t.onSale,
              cell: ({ id, name, active }) => (
                <SwitchForm
                  intent="sell"
                  id={id}
                  on={active}
                  label={t.onSaleOf(name)}
                  scope="catalog:write"
                />
              ),
            },
            {
              header: t.copyLink,
              hideHeader: true,
              align: 'end',
              cell: ({ name, checkoutUrl }) => <CopyButton text={checkoutUrl} label={t.copyLinkOf(name)} />,
            },
          ]}
        />
      </Card>
    </>
  );
}
