import type { LoaderFunctionArgs } from '@remix-run/node';
import { useLoaderData } from '@remix-run/react';
import type { ReactNode } from 'react';
import { allProducts, type ProductChoice } from '../catalog/products.server.ts';
import { PageHeader } from '../components/page-header.tsx';
import { CouponForm } from '../coupons/coupon-form.tsx';
import { couponInput } from '../coupons/coupons.server.ts';
import { texts } from '../coupons/texts.ts';
import { REFUSAL } from '../fragments.ts';
import { graphql } from '../graphql.ts';
import { useTexts } from '../language/texts.ts';
import { accepted, actions } from '../server/actions.server.ts';
import { apiFor } from '../server/api.server.ts';

const CREATE = graphql(
  `mutation CreateCoupon($input: CreateCouponInput!) { createCoupon(input: $input) { __typename ...Refusal } }`,
  [REFUSAL],
);

export function loader(args: LoaderFunctionArgs): Promise<ProductChoice[]> {
  return allProducts(apiFor(args));
}

export const action = actions({
  async save(args) {
    accepted((await args.api(CREATE, { input: await couponInput(args) })).createCoupon);
    return { next: '/coupons' };
  },
});

export default function NewCoupon(): ReactNode {
  const t = useTexts(texts);
  return (
    <>
      <PageHeader title={t.newCoupon} back={{ to: '/coupons', label: t.coupons }} />
      <CouponForm products={useLoaderData<typeof loader>()} />
    </>
  );
}
