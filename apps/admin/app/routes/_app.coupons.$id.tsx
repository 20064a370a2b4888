import type { LoaderFunctionArgs } from '@remix-run/node';
import { useLoaderData } from '@remix-run/react';
import type { ReactNode } from 'react';
import { allProducts, type ProductChoice } from '../catalog/products.server.ts';
import { Button } from '../components/button.tsx';
import { Can } from '../components/can.tsx';
import { Card } from '../components/card.tsx';
import { ConfirmDialog } from '../components/dialog.tsx';
import { Facts } from '../components/facts.tsx';
import { PageHeader } from '../components/page-header.tsx';
import { COUPON, type Coupon, CouponBadge, useCouponFacts } from '../coupons/coupon.tsx';
import { CouponForm } from '../coupons/coupon-form.tsx';
import { couponInput, UPDATE_COUPON } from '../coupons/coupons.server.ts';
import { texts } from '../coupons/texts.ts';
import { ActionForm, SubmitButton } from '../forms/action-form.tsx';
import { graphql } from '../graphql.ts';
import { useTexts } from '../language/texts.ts';
import { actions, done } from '../server/actions.server.ts';
import { apiFor, found } from '../server/api.server.ts';

const QUERY = graphql('query Coupon($id: ID!) { coupon(id: $id) { ...ShownCoupon } }', [COUPON]);

export async function loader(
  args: LoaderFunctionArgs,
): Promise<{ coupon: Coupon; products: ProductChoice[] }> {
  const api = apiFor(args);
  const [{ coupon }, products] = await Promise.all([
    api(QUERY, { id: found(args.params.id) }),
    allProducts(api),
  ]);
  return { coupon: found(coupon), products };
}

export const action = actions({
  async save(args) {
    const input = { ...(await couponInput(args)), couponId: found(args.params.id) };
    return done((await args.api(UPDATE_COUPON, { input })).updateCoupon);
  },
  async switch({ api, form, params }) {
    const input = { couponId: found(params.id), active: form.checked('active') };
    return done((await api(UPDATE_COUPON, { input })).updateCoupon);
  },
});

export default function CouponPage(): ReactNode {
  const t = useTexts(texts);
  const facts = useCouponFacts();
  const { coupon, products } = useLoaderData<typeof loader>();
  return (
    <>
      <PageHeader
        title={coupon.code}
        description={facts.discount(coupon)}
        badge={<CouponBadge coupon={coupon} />}
        back={{ to: '/coupons', label: t.coupons }}
      >
        <Can scope="catalog:write">
          {coupon.active ? (
            <ConfirmDialog
              intent="switch"
              title={t.deactivateTitle(coupon.code)}
              description={t.deactivateHint}
              trigger={<Button>{t.deactivate}</Button>}
              confirm={t.deactivate}
              danger
            />
          ) : (
            <ActionForm intent="switch" values={{ active: 'true' }} inline>
              <SubmitButton variant="secondary">{t.activate}</SubmitButton>
            </ActionForm>
          )}
        </Can>
      </PageHeader>
      <div className="split">
        <CouponForm key={coupon.id} coupon={coupon} products={products} />
        <Card title={t.results}>
          <Facts
            items={[
              [t.uses, facts.uses(coupon)],
              [t.revenue, facts.revenue(coupon)],
            ]}
          />
          <p className="field-hint">{t.revenueHint}</p>
        </Card>
      </div>
    </>
  );
}
