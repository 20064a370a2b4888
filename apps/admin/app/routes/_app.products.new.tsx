import type { ReactNode } from 'react';
import { ProductForm } from '../catalog/product-form.tsx';
import { productTexts } from '../catalog/product-texts.ts';
import { productInput } from '../catalog/products.server.ts';
import { PageHeader } from '../components/page-header.tsx';
import { REFUSAL } from '../fragments.ts';
import { graphql } from '../graphql.ts';
import { useTexts } from '../language/texts.ts';
import { accepted, actions } from '../server/actions.server.ts';

const CREATE = graphql(
  `mutation CreateProduct($input: CreateProductInput!) {
    createProduct(input: $input) { __typename ... on Product { id } ...Refusal }
  }`,
  [REFUSAL],
);

export const action = actions({
  async save(args) {
    const { createProduct } = await args.api(CREATE, { input: await productInput(args) });
    return { next: `/products/${accepted(createProduct).id}` };
  },
});

export default function NewProduct(): ReactNode {
  const t = useTexts(productTexts);
  return (
    <>
      <PageHeader title={t.newProduct} back={{ to: '/products', label: t.products }} />
      <ProductForm />
    </>
  );
}
