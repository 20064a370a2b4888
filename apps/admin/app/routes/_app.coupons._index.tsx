import type { LoaderFunctionArgs } from '@remix-run/node';
import { useLoaderData } from '@remix-run/react';
import type { ResultOf } from 'gql.tada';
import { Plus, TicketPercent } from 'lucide-react';
import type { ReactNode } from 'react';
import { ButtonLink } from '../components/button.tsx';
import { Can } from '../components/can.tsx';
import { Card } from '../components/card.tsx';
import { EmptyState } from '../components/empty-state.tsx';
import { Filters, SearchFilter, SelectFilter } from '../components/filters.tsx';
import { PageHeader } from '../components/page-header.tsx';
import { Table } from '../components/table.tsx';
import { COUPON, CouponBadge, useCouponFacts } from '../coupons/coupon.tsx';
import { texts } from '../coupons/texts.ts';
import { PAGE } from '../fragments.ts';
import { graphql } from '../graphql.ts';
import { useTexts } from '../language/texts.ts';
import { readAddress } from '../server/address.server.ts';
import { apiFor } from '../server/api.server.ts';

const COUPONS = graphql(
  `query Coupons($first: Int, $after: String, $last: Int, $before: String, $search: String, $active: Boolean) {
    coupons(first: $first, after: $after, last: $last, before: $before, search: $search, active: $active) {
      nodes { ...ShownCoupon }
      pageInfo { ...Page }
    }
  }`,
  [COUPON, PAGE],
);

export function loader(args: LoaderFunctionArgs): Promise<ResultOf<typeof COUPONS>> {
  const { page, text, flag } = readAddress(args.request);
  return apiFor(args)(COUPONS, { ...page, search: text('q'), active: flag('active') });
}

export default function Coupons(): ReactNode {
  const t = useTexts(texts);
  const facts = useCouponFacts();
  const { coupons } = useLoaderData<typeof loader>();
  return (
    <>
      <PageHeader title={t.coupons}>
        <Can scope="catalog:write">
          <ButtonLink to="/coupons/new" variant="primary" icon={Plus}>
            {t.newCoupon}
          </ButtonLink>
        </Can>
      </PageHeader>
      <Filters>
        <SearchFilter label={t.search} />
        <SelectFilter
          name="active"
          label={t.status}
          options={[
            { value: 'true', label: t.notDeactivated },
            { value: 'false', label: t.standings.off },
          ]}
        />
      </Filters>
      <Card flush>
        <Table
          label={t.coupons}
          rows={coupons.nodes}
          rowKey={({ id }) => id}
          linkTo={({ id }) => `/coupons/${id}`}
          pageInfo={coupons.pageInfo}
          empty={
            <EmptyState icon={TicketPercent} title={t.empty}>
              {t.emptyHint}
            </EmptyState>
          }
          columns={[
            { header: t.code, cell: ({ code }) => code },
            {
              header: t.discount,
              cell: (coupon) => (
                <>
                  {facts.discount(coupon)}
                  {coupon.cycles && <small>{t.forCycles(coupon.cycles)}</small>}
                </>
              ),
            },
            { header: t.status, cell: (coupon) => <CouponBadge coupon={coupon} /> },
            { header: t.uses, align: 'end', cell: facts.uses },
            { header: t.revenue, align: 'end', hideOnPhone: true, cell: facts.revenue },
          ]}
        />
      </Card>
    </>
  );
}
