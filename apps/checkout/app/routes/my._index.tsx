import { useLoaderData } from '@remix-run/react';
import type { ResultOf } from 'gql.tada';
import { ChevronRight, Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { graphql } from '../graphql.ts';
import { type Account, queryOf, type RouteArgs, requireSignedIn } from '../portal/account.server.ts';
import { useFormats } from '../portal/formats.ts';
import { OrderStatus, StatusFields } from '../portal/order-status.tsx';
import { LastOutcome } from '../portal/outcomes.tsx';
import { inPortal, orderPagePath, receiptPath } from '../portal/paths.ts';
import { PortalPage, Section } from '../portal/portal-page.tsx';
import { SubscriptionSummary, SummaryFields } from '../portal/subscription-summary.tsx';
import type { Seller } from '../shell/seller.ts';
import { defineWords, useWords } from '../shell/words.ts';

const WORDS = defineWords({
  en: {
    title: 'Your account',
    subscriptions: 'Subscriptions',
    payments: 'Payments',
    noPayments: 'There are no payments yet.',
    older: 'Older payments',
    data: 'Your data',
    dataText: (seller: string) => `Get a copy of everything that ${seller} holds about you here.`,
    download: 'Download my data',
  },
  pt: {
    title: 'Sua conta',
    subscriptions: 'Assinaturas',
    payments: 'Pagamentos',
    noPayments: 'Ainda não há pagamentos.',
    older: 'Pagamentos anteriores',
    data: 'Seus dados',
    dataText: (seller) => `Baixe uma cópia de tudo o que ${seller} guarda sobre você aqui.`,
    download: 'Baixar meus dados',
  },
  es: {
    title: 'Tu cuenta',
    subscriptions: 'Suscripciones',
    payments: 'Pagos',
    noPayments: 'Aún no hay pagos.',
    older: 'Pagos anteriores',
    data: 'Tus datos',
    dataText: (seller) => `Descarga una copia de todo lo que ${seller} guarda aquí sobre ti.`,
    download: 'Descargar mis datos',
  },
});

const Home = graphql(
  `query PortalHome($after: String) {
    subscriptions(first: 50) { nodes { ...SummaryFields } }
    billingHistory(first: 12, after: $after) {
      pageInfo { hasNextPage endCursor }
      nodes { id accessKey createdAt product { name } total { amount currency } ...StatusFields }
    }
  }`,
  [SummaryFields, StatusFields],
);

type HomeView = ResultOf<typeof Home> & { account: Account };

export async function loader(args: RouteArgs): Promise<HomeView> {
  const { account, run } = await requireSignedIn(args);
  return { account, ...(await run(Home, { after: queryOf(args.request).get('after') })) };
}

function History({ history, seller }: { history: HomeView['billingHistory']; seller: Seller }): ReactNode {
  const words = useWords(WORDS);
  const { date, money } = useFormats(seller);
  const { nodes, pageInfo } = history;
  if (nodes.length === 0) return <p className="portal-soft">{words.noPayments}</p>;
  return (
    <>
      <ul className="history">
        {nodes.map((order) => (
          <li key={order.id}>
            <a href={order.paidAt ? inPortal(seller, receiptPath(order)) : orderPagePath(order)}>
              <span className="history-date">{date(order.paidAt ?? order.createdAt)}</span>
              <span className="history-name">{order.product.name}</span>
              <span className="history-amount">{money(order.total)}</span>
              <OrderStatus order={order} />
              <ChevronRight size={16} />
            </a>
          </li>
        ))}
      </ul>
      {pageInfo.hasNextPage && (
        <a className="portal-soft" href={inPortal(seller, '/my', { after: pageInfo.endCursor })}>
          {words.older}
        </a>
      )}
    </>
  );
}

export default function PortalHome(): ReactNode {
  const { account, subscriptions, billingHistory } = useLoaderData<typeof loader>();
  const { seller, locale } = account;
  const words = WORDS[locale];
  const runningFirst = subscriptions.nodes.toSorted((a, b) => Number(!b.endedAt) - Number(!a.endedAt));
  return (
    <PortalPage account={account} title={words.title} home>
      <LastOutcome />
      {runningFirst.length > 0 && (
        <Section title={words.subscriptions}>
          {runningFirst.map((subscription) => (
            <SubscriptionSummary key={subscription.id} subscription={subscription} seller={seller} />
          ))}
        </Section>
      )}
      <Section title={words.payments}>
        <History history={billingHistory} seller={seller} />
      </Section>
      <Section title={words.data}>
        <p className="portal-soft">{words.dataText(seller.name)}</p>
        <form method="post" action={inPortal(seller, '/my/data')}>
          <button type="submit" className="button secondary small">
            <Download size={16} /> {words.download}
          </button>
        </form>
      </Section>
    </PortalPage>
  );
}
