import './records.css';
import { describePeriod } from '@paggo/core/describe';
import type { ResultOf } from 'gql.tada';
import type { ComponentProps, ReactNode } from 'react';
import { type Column, Table } from '../components/table.tsx';
import { graphql } from '../graphql.ts';
import { useFormat } from '../language/format.ts';
import { useLanguage, useTexts } from '../language/texts.ts';
import { SubscriptionBadge } from './badges.tsx';
import { PERSON, PersonCell } from './person.tsx';
import { recordTexts } from './texts.ts';

export const SUBSCRIPTION_ROW = graphql(
  `fragment SubscriptionRow on BillingSubscription @_unmask {
    id status cycle interval createdAt periodEnd cancelAtPeriodEnd nextBillingAt
    price { amount currency }
    nextAmount { amount currency }
    product { id name }
    customer { ...Person }
  }`,
  [PERSON],
);
export type SubscriptionRow = ResultOf<typeof SUBSCRIPTION_ROW>;

/** "$9.00 every month". */
export function usePriceOf(): (plan: Pick<SubscriptionRow, 'price' | 'cycle' | 'interval'>) => string {
  const format = useFormat();
  const language = useLanguage();
  return (plan) => `${format.money(plan.price)} ${describePeriod(plan, language)}`;
}

type SubscriptionsTableProps = Pick<
  ComponentProps<typeof Table<SubscriptionRow>>,
  'rows' | 'pageInfo' | 'empty'
> & {
  /** They are all one customer's, whose name is left out. */
  ofOnePerson?: boolean;
};

export function SubscriptionsTable({ ofOnePerson, ...table }: SubscriptionsTableProps): ReactNode {
  const t = useTexts(recordTexts);
  const format = useFormat();
  const priceOf = usePriceOf();
  const customer: Column<SubscriptionRow> = {
    header: t.customer,
    cell: (row) => <PersonCell person={row.customer} />,
  };
  const plan: Column<SubscriptionRow> = {
    header: t.plan,
    hideOnPhone: !ofOnePerson,
    cell: (row) => (
      <>
        <span className="record-cell truncate">{row.product.name}</span>
        <small>{priceOf(row)}</small>
      </>
    ),
  };
  const columns: Column<SubscriptionRow>[] = [
    ...(ofOnePerson ? [plan] : [customer, plan]),
    { header: t.status, cell: ({ status }) => <SubscriptionBadge status={status} /> },
    { header: t.started, hideOnPhone: true, cell: ({ createdAt }) => format.date(createdAt) },
    {
      header: t.nextCharge,
      align: 'end',
      cell({ nextAmount, nextBillingAt, cancelAtPeriodEnd, periodEnd }) {
        if (cancelAtPeriodEnd) return <small>{t.endsOn(format.date(periodEnd))}</small>;
        if (!nextAmount || !nextBillingAt) return '–';
        return (
          <>
            <strong>{format.money(nextAmount)}</strong>
            <small>{format.date(nextBillingAt)}</small>
          </>
        );
      },
    },
  ];
  return (
    <Table
      {...table}
      label={t.subscriptions}
      columns={columns}
      rowKey={({ id }) => id}
      linkTo={({ id }) => `/subscriptions/${id}`}
    />
  );
}
