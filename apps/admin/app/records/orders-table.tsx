import './records.css';
import type { ResultOf } from 'gql.tada';
import type { ComponentProps, ReactNode } from 'react';
import { type Column, Table } from '../components/table.tsx';
import { graphql } from '../graphql.ts';
import { common, GATEWAY_NAMES } from '../language/common.ts';
import { useFormat } from '../language/format.ts';
import { useTexts } from '../language/texts.ts';
import { OrderBadge } from './badges.tsx';
import { PERSON, PersonCell } from './person.tsx';
import { recordTexts } from './texts.ts';

export const ORDER_ROW = graphql(
  `fragment OrderRow on Order @_unmask {
    id kind offerKind status cycle method gateway createdAt
    total { amount currency }
    refunded { amount currency }
    disputes { status }
    product { id name }
    customer { ...Person }
  }`,
  [PERSON],
);
export type OrderRow = ResultOf<typeof ORDER_ROW>;

/** What an order is for: "Upsell", "Renewal, cycle 3". */
export function useKindOf(): (order: OrderRow) => string {
  const { kinds, renewal } = useTexts(recordTexts);
  return ({ kind, offerKind, cycle }) => {
    if (offerKind) return kinds[offerKind];
    if (kind === 'PLAN_CHANGE') return kinds.upgrade;
    if (kind === 'CARD_CHANGE') return kinds.cardChange;
    if (cycle === null) return kinds.purchase;
    if (kind === 'PURCHASE') return cycle === 0 ? kinds.trial : kinds.signUp;
    return cycle === 1 ? kinds.firstCharge : renewal(cycle);
  };
}

type OrdersTableProps = Pick<
  ComponentProps<typeof Table<OrderRow>>,
  'rows' | 'pageInfo' | 'empty' | 'label'
> & {
  /** They are all one customer's, whose name is left out. */
  ofOnePerson?: boolean;
};

export function OrdersTable({ ofOnePerson, ...table }: OrdersTableProps): ReactNode {
  const t = useTexts(recordTexts);
  const { methods } = useTexts(common);
  const format = useFormat();
  const kindOf = useKindOf();
  const customer: Column<OrderRow> = {
    header: t.customer,
    cell: (order) => <PersonCell person={order.customer} />,
  };
  const product: Column<OrderRow> = {
    header: t.product,
    hideOnPhone: !ofOnePerson,
    cell: (order) => (
      <>
        <span className="record-cell truncate">{order.product.name}</span>
        <small>{kindOf(order)}</small>
      </>
    ),
  };
  const columns: Column<OrderRow>[] = [
    ...(ofOnePerson ? [product] : [customer, product]),
    {
      header: t.method,
      hideOnPhone: true,
      cell: ({ method, gateway }) => (
        <>
          {method && methods[method]}
          <small className="one-line">{gateway && GATEWAY_NAMES[gateway]}</small>
        </>
      ),
    },
    { header: t.status, cell: (order) => <OrderBadge order={order} /> },
    {
      header: t.amount,
      align: 'end',
      cell: ({ total, createdAt }) => (
        <>
          <strong>{format.money(total)}</strong>
          <small>
            <span className="desktop-only">{format.dateTime(createdAt)}</span>
            <span className="phone-only">{format.date(createdAt)}</span>
          </small>
        </>
      ),
    },
  ];
  return <Table {...table} columns={columns} rowKey={({ id }) => id} linkTo={({ id }) => `/orders/${id}`} />;
}
