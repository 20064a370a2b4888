import { ArrowLeft } from 'lucide-react';
import type { ReactNode } from 'react';
import { Brand, Footer } from '../shell/frame.tsx';
import { Page } from '../shell/page.tsx';
import { defineWords } from '../shell/words.ts';
import type { Account } from './account.server.ts';
import { inPortal } from './paths.ts';
import portalStyle from './portal.css?inline';

const WORDS = defineWords({
  en: {
    tagline: (seller: string) => `Manage your purchases from ${seller}.`,
    signOut: 'Sign out',
    back: 'Your account',
  },
  pt: { tagline: (seller) => `Gerencie suas compras em ${seller}.`, signOut: 'Sair', back: 'Sua conta' },
  es: { tagline: (seller) => `Gestiona tus compras en ${seller}.`, signOut: 'Salir', back: 'Tu cuenta' },
});

interface PortalPageProps {
  account: Account;
  title: string;
  /** The first page has no way back, and its sections speak for it. */
  home?: boolean;
  styles?: string[];
  scripts?: string[];
  children: ReactNode;
}

export function PortalPage({
  account,
  title,
  home,
  styles = [],
  scripts,
  children,
}: PortalPageProps): ReactNode {
  const { seller, buyer, locale } = account;
  const words = WORDS[locale];
  return (
    <Page title={title} locale={locale} seller={seller} styles={[...styles, portalStyle]} scripts={scripts}>
      <div className="portal">
        <div className="portal-side">
          <Brand seller={seller} />
          <aside>
            <p className="portal-tagline">{words.tagline(seller.name)}</p>
            <form method="post" action={inPortal(seller, '/my/sign-out')} className="portal-who">
              <span>{buyer.email}</span>
              <button type="submit" className="link">
                {words.signOut}
              </button>
            </form>
          </aside>
        </div>
        <div className="portal-body">
          <main className={home ? 'portal-home' : 'portal-task'}>
            {!home && (
              <a className="portal-back" href={inPortal(seller, '/my')}>
                <ArrowLeft size={16} /> {words.back}
              </a>
            )}
            <h1 className={home ? 'visually-hidden' : undefined}>{title}</h1>
            {children}
          </main>
          <Footer seller={seller} />
        </div>
      </div>
    </Page>
  );
}

export function Section({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <section className="portal-section">
      <h2>{title}</h2>
      {children}
    </section>
  );
}

/** One label and value, inside a `<dl className="rows">`. */
export function Row({
  label,
  total,
  children,
}: {
  label: string;
  total?: boolean;
  children: ReactNode;
}): ReactNode {
  return (
    <div className={total ? 'portal-total' : undefined}>
      <dt>{label}</dt>
      <dd>{children}</dd>
    </div>
  );
}
