import { GATEWAYS, PAYMENT_METHODS } from '@paggo/core/vocabulary';
import type { LoaderFunctionArgs } from '@remix-run/node';
import { useLoaderData } from '@remix-run/react';
import { ReceiptText } from 'lucide-react';
import type { ReactNode } from 'react';
import { ButtonLink } from '../../components/button.tsx';
import { Card } from '../../components/card.tsx';
import { EmptyState } from '../../components/empty-state.tsx';
import { DateFilter, Filters, SearchFilter, SelectFilter } from '../../components/filters.tsx';
import { PageHeader } from '../../components/page-header.tsx';
import { PAGE } from '../../fragments.ts';
import { graphql } from '../../graphql.ts';
import { common, GATEWAY_NAMES } from '../../language/common.ts';
import { useTexts } from '../../language/texts.ts';
import { ORDER_STATUSES } from '../../records/badges.tsx';
import { ExportMenu } from '../../records/export-menu.tsx';
import { chosenPerson, searchAndDays } from '../../records/list-address.server.ts';
import { optionsOf } from '../../records/options.ts';
import { ORDER_ROW, OrdersTable } from '../../records/orders-table.tsx';
import { PersonFilter } from '../../records/person.tsx';
import { recordTexts } from '../../records/texts.ts';
import { readAddress } from '../../server/address.server.ts';
import { apiFor } from '../../server/api.server.ts';
import { texts } from './texts.ts';

const ORDERS = graphql(
  `query Orders($filter: OrderFilter, $first: Int, $after: String, $last: Int, $before: String) {
    orders(filter: $filter, first: $first, after: $after, last: $last, before: $before) {
      nodes { ...OrderRow }
      pageInfo { ...Page }
    }
  }`,
  [ORDER_ROW, PAGE],
);

export async function loader(args: LoaderFunctionArgs) {
  const api = apiFor(args);
  const address = readAddress(args.request);
  const person = await chosenPerson(api, address);
  const filter = {
    ...searchAndDays(address),
    status: address.choice('status', ORDER_STATUSES),
    gateway: address.choice('gateway', GATEWAYS),
    method: address.choice('method', PAYMENT_METHODS),
    customerId: person?.id,
  };
  return { ...(await api(ORDERS, { ...address.page, filter })), filter, person };
}

export default function Orders(): ReactNode {
  const t = useTexts(texts);
  const words = useTexts(recordTexts);
  const { methods } = useTexts(common);
  const { orders, filter, person } = useLoaderData<typeof loader>();
  return (
    <>
      <PageHeader title={words.orders}>
        {orders.nodes.length > 0 && <ExportMenu list="orders" filter={filter} />}
      </PageHeader>
      <Filters>
        <SearchFilter label={t.search} />
        <SelectFilter name="status" label={words.status} options={optionsOf(words.orderStatuses)} />
        <SelectFilter name="method" label={words.method} options={optionsOf(methods)} />
        <SelectFilter name="gateway" label={words.gateway} options={optionsOf(GATEWAY_NAMES)} />
        <DateFilter name="from" label={words.from} />
        <DateFilter name="to" label={words.to} />
        <PersonFilter person={person} />
      </Filters>
      <Card flush>
        <OrdersTable
          label={words.orders}
          rows={orders.nodes}
          pageInfo={orders.pageInfo}
          empty={
            <EmptyState
              icon={ReceiptText}
              title={t.empty}
              action={<ButtonLink to="/products">{t.toProducts}</ButtonLink>}
            >
              {t.emptyHint}
            </EmptyState>
          }
        />
      </Card>
    </>
  );
}
