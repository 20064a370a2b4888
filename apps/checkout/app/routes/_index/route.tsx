import { describePeriod } from '@paggo/core/describe';
import { intlLocale } from '@paggo/core/locale';
import { formatMoney } from '@paggo/core/money';
import type { Locale } from '@paggo/core/vocabulary';
import { runOperation } from '@paggo/ui/operations';
import { type LoaderFunctionArgs, redirect } from '@remix-run/node';
import { useLoaderData } from '@remix-run/react';
import type { ResultOf } from 'gql.tada';
import {
  Braces,
  ChevronRight,
  Inbox,
  LayoutDashboard,
  type LucideIcon,
  RefreshCw,
  ShoppingBag,
  Shuffle,
  UserRound,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { checkoutPath } from '../../checkout/paths.ts';
import { TestCards } from '../../checkout/test-cards.tsx';
import { CHECKOUT_WORDS } from '../../checkout/words.ts';
import { graphql } from '../../graphql.ts';
import { Footer } from '../../shell/frame.tsx';
import { localeOf } from '../../shell/locale.server.ts';
import { Page } from '../../shell/page.tsx';
import { sellerOfDomain } from '../../shell/seller.server.ts';
import { portalPath } from '../../shell/seller.ts';
import styles from './landing.css?inline';
import { LANDING_WORDS } from './words.ts';

const SandboxQuery = graphql(`
  query Landing {
    sandbox {
      mailUrl
      demo { email password products { id slug name price { amount currency } billing { cycle interval } } }
    }
  }
`);

interface Landing extends ResultOf<typeof SandboxQuery> {
  locale: Locale;
  adminUrl: string;
}

/** A seller's own domain has no page about Paggo. */
export async function loader({ request, context: { host } }: LoaderFunctionArgs): Promise<Landing> {
  const seller = await sellerOfDomain(host, request);
  if (seller) throw redirect(portalPath(seller));
  return {
    ...(await runOperation(host, SandboxQuery, {})),
    locale: localeOf(request),
    adminUrl: host.adminUrl,
  };
}

function Door({
  href,
  icon: Icon,
  name,
  text,
}: {
  href: string;
  icon: LucideIcon;
  name: string;
  text?: string | null;
}): ReactNode {
  return (
    <a className="door" href={href}>
      <Icon size={20} />
      <span>
        <strong>{name}</strong>
        <span className="muted">{text}</span>
      </span>
      <ChevronRight size={16} />
    </a>
  );
}

function TryEverything({ sandbox, locale, adminUrl }: Landing): ReactNode {
  if (!sandbox) return null;
  const words = LANDING_WORDS[locale];
  const { demo, mailUrl } = sandbox;
  return (
    <section className="card">
      <div>
        <h2>{words.sandbox}</h2>
        <p className="muted">{words.sandboxText}</p>
      </div>
      <div className="doors">
        <div>
          <h3>{words.buy}</h3>
          {demo?.products.map(({ price, billing, ...product }) => (
            <Door
              key={product.id}
              href={checkoutPath(product)}
              icon={billing ? RefreshCw : ShoppingBag}
              name={product.name}
              text={`${formatMoney(price, intlLocale(locale))} ${billing ? describePeriod(billing, locale) : ''}`}
            />
          ))}
          <h3>{CHECKOUT_WORDS[locale].testCards}</h3>
          <TestCards />
        </div>
        <div>
          <h3>{words.lookBehind}</h3>
          <Door
            href={adminUrl}
            icon={LayoutDashboard}
            name={words.adminName}
            text={demo && words.adminText(demo.email, demo.password)}
          />
          <Door href="/my" icon={UserRound} name={words.portalName} text={words.portalText} />
          <Door href={mailUrl} icon={Inbox} name={words.mailbox} text={words.mailboxText} />
          <Door href="/graphql" icon={Braces} name={words.api} text={words.apiText} />
        </div>
      </div>
    </section>
  );
}

export default function LandingPage(): ReactNode {
  const landing = useLoaderData<typeof loader>();
  const { locale, adminUrl } = landing;
  const words = LANDING_WORDS[locale];
  const { checkout, gateways, billing } = words.features;
  const features = [
    { Icon: ShoppingBag, texts: checkout },
    { Icon: Shuffle, texts: gateways },
    { Icon: RefreshCw, texts: billing },
  ];
  return (
    <Page
      title={`Paggo · ${words.title}`}
      locale={locale}
      styles={[styles]}
      head={<meta name="description" content={words.intro} />}
    >
      <div className="column landing">
        <header className="brand">
          <img className="brand-mark" src="/favicon.svg" alt="" width={32} height={32} />
          <span className="brand-name">Paggo</span>
        </header>
        <main>
          <section className="hero">
            <h1>{words.title}</h1>
            <p>{words.intro}</p>
            <div className="cluster">
              <a className="button" href={adminUrl}>
                {words.admin}
              </a>
              <a className="button secondary" href="/my">
                {words.portal}
              </a>
            </div>
          </section>
          <TryEverything {...landing} />
          <ul className="features">
            {features.map(({ Icon, texts: [name, text] }) => (
              <li key={name}>
                <Icon size={22} />
                <h2>{name}</h2>
                <p>{text}</p>
              </li>
            ))}
          </ul>
        </main>
        <Footer />
      </div>
    </Page>
  );
}
