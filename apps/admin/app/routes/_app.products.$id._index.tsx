import { useOutletContext } from '@remix-run/react';
import type { ReactNode } from 'react';
import type { Product } from '../catalog/product.ts';
import { ProductForm } from '../catalog/product-form.tsx';
import { productInput, UPDATE_PRODUCT } from '../catalog/products.server.ts';
import { actions, done } from '../server/actions.server.ts';
import { found } from '../server/api.server.ts';

export const action = actions({
  async save(args) {
    const input = { ...(await productInput(args)), productId: found(args.params.id) };
    return done((await args.api(UPDATE_PRODUCT, { input })).updateProduct);
  },
});

export default function ProductDetails(): ReactNode {
  return <ProductForm product={useOutletContext<Product>()} />;
}
