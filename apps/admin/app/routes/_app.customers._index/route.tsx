import type { LoaderFunctionArgs } from '@remix-run/node';
import { useLoaderData } from '@remix-run/react';
import { Users } from 'lucide-react';
import type { ReactNode } from 'react';
import { Card } from '../../components/card.tsx';
import { EmptyState } from '../../components/empty-state.tsx';
import { DateFilter, Filters, SearchFilter } from '../../components/filters.tsx';
import { PageHeader } from '../../components/page-header.tsx';
import { Table } from '../../components/table.tsx';
import { PAGE } from '../../fragments.ts';
import { graphql } from '../../graphql.ts';
import { useFormat } from '../../language/format.ts';
import { useTexts } from '../../language/texts.ts';
import { ExportMenu } from '../../records/export-menu.tsx';
import { searchAndDays } from '../../records/list-address.server.ts';
import { PERSON, PersonCell } from '../../records/person.tsx';
import { recordTexts } from '../../records/texts.ts';
import { readAddress } from '../../server/address.server.ts';
import { apiFor } from '../../server/api.server.ts';
import { texts } from './texts.ts';

const CUSTOMERS = graphql(
  `query Customers($filter: CustomerFilter, $first: Int, $after: String, $last: Int, $before: String) {
    customers(filter: $filter, first: $first, after: $after, last: $last, before: $before) {
      nodes { ...Person createdAt purchaseCount totalSpent { amount currency } }
      pageInfo { ...Page }
    }
  }`,
  [PERSON, PAGE],
);

export async function loader(args: LoaderFunctionArgs) {
  const address = readAddress(args.request);
  const filter = searchAndDays(address);
  return { ...(await apiFor(args)(CUSTOMERS, { ...address.page, filter })), filter };
}

export default function Customers(): ReactNode {
  const t = useTexts(texts);
  const words = useTexts(recordTexts);
  const format = useFormat();
  const { customers, filter } = useLoaderData<typeof loader>();
  return (
    <>
      <PageHeader title={words.customers}>
        {customers.nodes.length > 0 && <ExportMenu list="customers" filter={filter} />}
      </PageHeader>
      <Filters>
        <SearchFilter label={t.search} />
        <DateFilter name="from" label={words.from} />
        <DateFilter name="to" label={words.to} />
      </Filters>
      <Card flush>
        <Table
          label={words.customers}
          rows={customers.nodes}
          pageInfo={customers.pageInfo}
          rowKey={({ id }) => id}
          linkTo={({ id }) => `/customers/${id}`}
          columns={[
            { header: words.customer, cell: (customer) => <PersonCell person={customer} /> },
            { header: t.since, hideOnPhone: true, cell: ({ createdAt }) => format.date(createdAt) },
            {
              header: t.purchases,
              align: 'end',
              hideOnPhone: true,
              cell: (row) => format.number(row.purchaseCount),
            },
            {
              header: t.spent,
              align: 'end',
              cell: ({ totalSpent }) => <strong>{totalSpent.map(format.money).join(' + ') || '–'}</strong>,
            },
          ]}
          empty={
            <EmptyState icon={Users} title={t.empty}>
              {t.emptyHint}
            </EmptyState>
          }
        />
      </Card>
    </>
  );
}
