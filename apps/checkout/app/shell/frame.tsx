import { formatDocument } from '@paggo/core/buyer/document';
import { intlLocale } from '@paggo/core/locale';
import { LOCALES, type Locale } from '@paggo/core/vocabulary';
import type { ReactNode } from 'react';
import { ownPath, type Seller } from './seller.ts';
import { useVisit } from './visit.ts';
import { defineWords, useWords } from './words.ts';

const LANGUAGES: Record<Locale, string> = { pt: 'Português', en: 'English', es: 'Español' };

const WORDS = defineWords({
  en: { sandbox: 'Test mode', soldBy: 'Sold by', language: 'Language', poweredBy: 'Powered by' },
  pt: { sandbox: 'Modo de teste', soldBy: 'Vendido por', language: 'Idioma', poweredBy: 'Tecnologia' },
  es: {
    sandbox: 'Modo de prueba',
    soldBy: 'Vendido por',
    language: 'Idioma',
    poweredBy: 'Con tecnología de',
  },
});

/** The seller's logo and name. `children` go at its far end. */
export function Brand({ seller, children }: { seller: Seller; children?: ReactNode }): ReactNode {
  const words = useWords(WORDS);
  const { sandbox } = useVisit();
  return (
    <header className="brand">
      {seller.logoUrl ? (
        <img className="brand-mark" src={ownPath(seller.logoUrl)} alt="" width={32} height={32} />
      ) : (
        <span className="brand-mark initial" aria-hidden="true">
          {[...seller.name][0]}
        </span>
      )}
      <span className="brand-name">{seller.name}</span>
      {sandbox && <span className="badge warn">{words.sandbox}</span>}
      {children && <div className="brand-end">{children}</div>}
    </header>
  );
}

function Languages(): ReactNode {
  const { url, locale } = useVisit();
  const hrefOf = (lang: Locale): string =>
    `?${new URLSearchParams({ ...Object.fromEntries(url.searchParams), lang })}`;
  return (
    <nav aria-label={useWords(WORDS).language}>
      {LOCALES.map((lang) => (
        <a key={lang} href={hrefOf(lang)} lang={intlLocale(lang)} aria-current={lang === locale || undefined}>
          {LANGUAGES[lang]}
        </a>
      ))}
    </nav>
  );
}

/** Who the seller is in law, and the choice of language. */
export function Footer({ seller, children }: { seller?: Seller | null; children?: ReactNode }): ReactNode {
  const words = useWords(WORDS);
  const legal = seller && [
    `${words.soldBy} ${seller.legalName ?? seller.name}`,
    seller.legalDocument && formatDocument(seller.legalDocument),
    seller.legalAddress,
  ];
  return (
    <footer className="footer">
      {legal && (
        <p>
          {legal.filter(Boolean).join(' · ')}
          {seller.supportEmail && (
            <>
              {' · '}
              <a href={`mailto:${seller.supportEmail}`}>{seller.supportEmail}</a>
            </>
          )}
        </p>
      )}
      <div className="footer-links">
        <span>
          {words.poweredBy} <strong>Paggo</strong>
        </span>
        <Languages />
        {children}
      </div>
    </footer>
  );
}

interface ColumnProps {
  seller?: Seller | null;
  wide?: boolean;
  /** Goes at the far end of the header. */
  actions?: ReactNode;
  children: ReactNode;
}

/** The layout of every page but the checkout: brand, one column of cards, footer. */
export function Column({ seller, wide, actions, children }: ColumnProps): ReactNode {
  return (
    <div className={wide ? 'column wide' : 'column'}>
      {seller && <Brand seller={seller}>{actions}</Brand>}
      <main className="stack">{children}</main>
      <Footer seller={seller} />
    </div>
  );
}
