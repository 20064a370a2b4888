import { isCurrency } from '@paggo/core/money';
import type { LoaderFunctionArgs } from '@remix-run/node';
import { useLoaderData } from '@remix-run/react';
import { RefreshCw } from 'lucide-react';
import type { ReactNode } from 'react';
import { Card } from '../../components/card.tsx';
import { EmptyState } from '../../components/empty-state.tsx';
import { DateFilter, Filters, SearchFilter, SelectFilter } from '../../components/filters.tsx';
import { PageHeader } from '../../components/page-header.tsx';
import { CurrencySwitch } from '../../figures/currency-switch.tsx';
import { Stat, Stats } from '../../figures/stat.tsx';
import { PAGE } from '../../fragments.ts';
import { graphql } from '../../graphql.ts';
import { useFormat } from '../../language/format.ts';
import { useTexts } from '../../language/texts.ts';
import { SUBSCRIPTION_STATUSES } from '../../records/badges.tsx';
import { ExportMenu } from '../../records/export-menu.tsx';
import { chosenPerson, searchAndDays } from '../../records/list-address.server.ts';
import { optionsOf } from '../../records/options.ts';
import { PersonFilter } from '../../records/person.tsx';
import { SUBSCRIPTION_ROW, SubscriptionsTable } from '../../records/subscriptions-table.tsx';
import { recordTexts } from '../../records/texts.ts';
import { readAddress } from '../../server/address.server.ts';
import { apiFor } from '../../server/api.server.ts';
import { texts } from './texts.ts';

const SUBSCRIPTIONS = graphql(
  `query Subscriptions($filter: SubscriptionFilter, $currency: String, $first: Int, $after: String, $last: Int, $before: String) {
    subscriptions(filter: $filter, first: $first, after: $after, last: $last, before: $before) {
      nodes { ...SubscriptionRow }
      pageInfo { ...Page }
    }
    figures(currency: $currency) { currency currencies lifetimeValue recurring { mrr subscribers churnRate } }
  }`,
  [SUBSCRIPTION_ROW, PAGE],
);

export async function loader(args: LoaderFunctionArgs) {
  const api = apiFor(args);
  const address = readAddress(args.request);
  const person = await chosenPerson(api, address);
  const filter = {
    ...searchAndDays(address),
    status: address.choice('status', SUBSCRIPTION_STATUSES),
    customerId: person?.id,
  };
  const asked = address.text('currency');
  const currency = asked && isCurrency(asked) ? asked : null;
  return { ...(await api(SUBSCRIPTIONS, { ...address.page, filter, currency })), filter, person, asked };
}

export default function Subscriptions(): ReactNode {
  const t = useTexts(texts);
  const words = useTexts(recordTexts);
  const format = useFormat();
  const { subscriptions, figures, filter, person, asked } = useLoaderData<typeof loader>();
  const { currency, currencies, lifetimeValue, recurring } = figures;
  const money = (amount: number | null): string =>
    amount === null ? '–' : format.money({ amount, currency });
  const rate = (ratio: number | null): string => (ratio === null ? '–' : format.percent(ratio));
  return (
    <>
      <PageHeader title={words.subscriptions}>
        <CurrencySwitch currency={currency} currencies={currencies} />
        {subscriptions.nodes.length > 0 && <ExportMenu list="subscriptions" filter={filter} />}
      </PageHeader>
      <Stats>
        <Stat metric="mrr" value={recurring.mrr} show={money} />
        <Stat metric="subscribers" value={recurring.subscribers} show={format.number} />
        <Stat metric="churn" value={recurring.churnRate} show={rate} note={t.lastDays} />
        <Stat metric="lifetimeValue" value={lifetimeValue} show={money} />
      </Stats>
      <Filters>
        <SearchFilter label={t.search} />
        <SelectFilter name="status" label={words.status} options={optionsOf(words.subscriptionStatuses)} />
        <DateFilter name="from" label={words.from} />
        <DateFilter name="to" label={words.to} />
        {asked && <input type="hidden" name="currency" value={currency} />}
        <PersonFilter person={person} />
      </Filters>
      <Card flush>
        <SubscriptionsTable
          rows={subscriptions.nodes}
          pageInfo={subscriptions.pageInfo}
          empty={
            <EmptyState icon={RefreshCw} title={t.empty}>
              {t.emptyHint}
            </EmptyState>
          }
        />
      </Card>
    </>
  );
}
