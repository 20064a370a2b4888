import { LOCALES } from '@paggo/core/vocabulary';
import type { LoaderFunctionArgs } from '@remix-run/node';
import { Link, useLoaderData } from '@remix-run/react';
import { CreditCard } from 'lucide-react';
import type { ReactNode } from 'react';
import { Badge } from '../../components/badge.tsx';
import { Can } from '../../components/can.tsx';
import { Card } from '../../components/card.tsx';
import { Copyable } from '../../components/copy.tsx';
import { Facts } from '../../components/facts.tsx';
import { Notice } from '../../components/notice.tsx';
import { PageHeader } from '../../components/page-header.tsx';
import { Stat, Stats } from '../../figures/stat.tsx';
import { REFUSAL } from '../../fragments.ts';
import { graphql } from '../../graphql.ts';
import { useFormat } from '../../language/format.ts';
import { useTexts } from '../../language/texts.ts';
import { cardName, expiryOf } from '../../records/cards.ts';
import { OrdersTable } from '../../records/orders-table.tsx';
import { useContactFacts, useNameOf } from '../../records/person.tsx';
import { SubscriptionsTable } from '../../records/subscriptions-table.tsx';
import { recordTexts } from '../../records/texts.ts';
import { actions, done } from '../../server/actions.server.ts';
import { apiFor, found } from '../../server/api.server.ts';
import { useViewer } from '../../shell/viewer.ts';
import { Controls, Privacy } from './controls.tsx';
import { ADDRESS_PARTS, CUSTOMER, type Customer } from './customer.ts';
import { LANGUAGE_NAMES, texts } from './texts.ts';

const UPDATE = graphql(
  'mutation UpdateCustomer($input: UpdateCustomerInput!) { updateCustomer(input: $input) { __typename ...Refusal } }',
  [REFUSAL],
);
const ANONYMISE = graphql(
  'mutation AnonymiseCustomer($id: ID!) { anonymiseCustomer(input: { customerId: $id }) { __typename ...Refusal } }',
  [REFUSAL],
);
const SEND_LINK = graphql(
  'mutation SendPortalLink($id: ID!) { sendPortalLink(input: { customerId: $id }) { __typename ...Refusal } }',
  [REFUSAL],
);

export async function loader(args: LoaderFunctionArgs) {
  const { customer, ...lists } = await apiFor(args)(CUSTOMER, { id: found(args.params.id) });
  return { customer: found(customer), ...lists };
}

export const action = actions({
  async edit({ api, form, params }) {
    const parts = ADDRESS_PARTS.map((part) => [part, form.text(`address.${part}`).trim()]);
    const address: Record<(typeof ADDRESS_PARTS)[number], string> = Object.fromEntries(parts);
    const input = {
      customerId: found(params.id),
      name: form.text('name'),
      email: form.text('email'),
      document: form.optional('document'),
      phone: form.optional('phone'),
      locale: form.choice('locale', LOCALES),
      address: Object.values(address).some(Boolean) ? address : null,
    };
    return done((await api(UPDATE, { input })).updateCustomer);
  },
  anonymise: async ({ api, params }) =>
    done((await api(ANONYMISE, { id: found(params.id) })).anonymiseCustomer),
  sendLink: async ({ api, params }) => done((await api(SEND_LINK, { id: found(params.id) })).sendPortalLink),
});

function Details({ customer }: { customer: Customer }): ReactNode {
  const t = useTexts(texts);
  const words = useTexts(recordTexts);
  const { address } = customer;
  return (
    <Card title={words.details}>
      <Facts
        items={[
          ...useContactFacts(customer),
          [t.address, address && ADDRESS_PARTS.flatMap((part) => address[part] ?? []).join(', ')],
          [t.language, LANGUAGE_NAMES[customer.locale]],
          [words.id, <Copyable key="id" text={customer.id} label={words.copyId} />],
        ]}
      />
    </Card>
  );
}

function Cards({ cards }: { cards: Customer['savedCards'] }): ReactNode {
  const t = useTexts(texts);
  const words = useTexts(recordTexts);
  return (
    <Card title={t.cards}>
      {cards.length === 0 && <p className="muted">{t.noCards}</p>}
      {cards.map((card) => {
        const expiry = expiryOf(card);
        return (
          <div key={card.id} className="row">
            <CreditCard />
            {cardName(card.brand, card.last4)}
            {expiry && <small>{words.expires(expiry)}</small>}
            {card.blocked && <Badge tone="bad">{words.blocked}</Badge>}
          </div>
        );
      })}
    </Card>
  );
}

export default function CustomerPage(): ReactNode {
  const t = useTexts(texts);
  const words = useTexts(recordTexts);
  const format = useFormat();
  const nameOf = useNameOf();
  const { currency } = useViewer().merchant;
  const { customer, orders, subscriptions } = useLoaderData<typeof loader>();
  const { id, anonymisedAt, totalSpent } = customer;
  const totals = totalSpent.length > 0 ? totalSpent : [{ amount: 0, currency }];
  const seeAll = (list: string): ReactNode => <Link to={`/${list}?customer=${id}`}>{t.seeAll}</Link>;
  return (
    <>
      <PageHeader
        back={{ to: '/customers', label: words.customers }}
        title={nameOf(customer)}
        description={t.since(format.date(customer.createdAt))}
      >
        <Can scope="customers:write">{!anonymisedAt && <Controls customer={customer} />}</Can>
      </PageHeader>
      {anonymisedAt && <Notice tone="neutral">{t.erasedOn(format.date(anonymisedAt))}</Notice>}
      <div className="split">
        <div className="stack">
          <Stats>
            {totals.map(({ amount, currency }) => (
              <Stat
                key={currency}
                metric="spent"
                value={amount}
                show={() => format.money({ amount, currency })}
              />
            ))}
            <Stat metric="purchases" value={customer.purchaseCount} show={format.number} />
          </Stats>
          {subscriptions.nodes.length > 0 && (
            <Card
              title={words.subscriptions}
              actions={subscriptions.pageInfo.hasNextPage && seeAll('subscriptions')}
              flush
            >
              <SubscriptionsTable rows={subscriptions.nodes} ofOnePerson />
            </Card>
          )}
          {orders.nodes.length > 0 && (
            <Card title={words.orders} actions={seeAll('orders')} flush>
              <OrdersTable label={words.orders} rows={orders.nodes} ofOnePerson />
            </Card>
          )}
        </div>
        <div className="stack">
          <Details customer={customer} />
          <Cards cards={customer.savedCards} />
          <Can scope="customers:write">{!anonymisedAt && <Privacy customer={customer} />}</Can>
        </div>
      </div>
    </>
  );
}
