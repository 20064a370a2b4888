import '@fontsource-variable/inter/wght.css';
import '@paggo/ui/tokens.css';
import './styles/base.css';
import './styles/shell.css';
import './styles/components.css';
import './styles/table.css';
import './styles/forms.css';
import { intlLocale } from '@paggo/core/locale';
import type { LoaderFunctionArgs } from '@remix-run/node';
import { Links, Outlet, Scripts, ScrollRestoration } from '@remix-run/react';
import { type ReactNode, useContext, useEffect } from 'react';
import { Toaster } from 'sonner';
import { common } from './language/common.ts';
import { type Language, useLanguage, useTexts } from './language/texts.ts';
import { languageOf } from './server/cookies.server.ts';
import { ErrorPage } from './shell/error-page.tsx';
import icon from './shell/icon.svg';
import { NonceContext } from './shell/nonce.ts';

export async function loader({ request }: LoaderFunctionArgs): Promise<{ language: Language }> {
  return { language: await languageOf(request) };
}

export function Layout({ children }: { children: ReactNode }): ReactNode {
  const nonce = useContext(NonceContext);
  const t = useTexts(common);
  // Browser journeys wait for this before they click.
  useEffect(() => document.documentElement.setAttribute('data-hydrated', ''), []);
  return (
    <html lang={intlLocale(useLanguage())}>
      <head>
        <meta charSet="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>Paggo</title>
        <link rel="icon" href={icon} />
        <Links />
      </head>
      <body>
        {children}
        <Toaster
          position="bottom-center"
          containerAriaLabel={t.notifications}
          toastOptions={{ className: 'toast', unstyled: true }}
        />
        <ScrollRestoration nonce={nonce} />
        <Scripts nonce={nonce} />
      </body>
    </html>
  );
}

export function ErrorBoundary(): ReactNode {
  return (
    <main className="gate">
      <ErrorPage />
    </main>
  );
}

export default Outlet;
