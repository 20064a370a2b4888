import { contrastsWithWhite, safeAccent } from '@paggo/core/accent';
import { intlLocale } from '@paggo/core/locale';
import type { Locale } from '@paggo/core/vocabulary';
import type { ReactNode } from 'react';
import base from '../styles/base.css?inline';
import { loaderOf } from './after-paint.ts';
import { ownPath, type Seller } from './seller.ts';
import { useVisit, VisitContext } from './visit.ts';

export interface PageProps {
  title: string;
  locale: Locale;
  seller?: Seller | null;
  /** From `import css from './x.css?inline'`. They are part of the page, so its first paint waits for no second request. */
  styles?: string[];
  /** From `import url from './x.ts?script'`. */
  scripts?: string[];
  /** More tags for the head. A page without any is kept out of search engines. */
  head?: ReactNode;
  children: ReactNode;
}

function themeOf(seller: Seller): string {
  const accent = safeAccent(seller.accentColor);
  const readable = contrastsWithWhite(accent) ? '' : ';--on-accent:#000;--accent-ink:var(--ink)';
  return `:root{--accent:${accent}${readable}}`;
}

/** The whole document. */
export function Page({
  title,
  locale,
  seller,
  styles = [],
  scripts = [],
  head,
  children,
}: PageProps): ReactNode {
  const visit = useVisit();
  const css = [base, ...styles, seller ? themeOf(seller) : ''].join('');
  visit.policy.allowInline('style-src', css);
  const loader = scripts.length > 0 && loaderOf(scripts);
  if (loader) visit.policy.allowInline('script-src', loader);
  return (
    <html lang={intlLocale(locale)}>
      <head>
        <meta charSet="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{seller ? `${title} · ${seller.name}` : title}</title>
        {head ?? <meta name="robots" content="noindex" />}
        <link rel="icon" href={seller?.logoUrl ? ownPath(seller.logoUrl) : '/favicon.svg'} />
        {/* As a child, React would escape its selectors. It is our own CSS and a checked colour. */}
        <style dangerouslySetInnerHTML={{ __html: css }} />
        {loader && <script type="module" dangerouslySetInnerHTML={{ __html: loader }} />}
      </head>
      <body>
        <VisitContext.Provider value={{ ...visit, locale }}>{children}</VisitContext.Provider>
      </body>
    </html>
  );
}
