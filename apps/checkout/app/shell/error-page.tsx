import { SearchX, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { Column } from './frame.tsx';
import { Outcome } from './outcome.tsx';
import { Page } from './page.tsx';
import { useVisit } from './visit.ts';
import { defineWords } from './words.ts';

const WORDS = defineWords({
  en: {
    missing: {
      title: 'This page is not available',
      text: 'The link may be incomplete, or the offer may have ended. Ask the seller for a new link.',
    },
    refused: { title: 'That did not work', text: 'Go back, reload the page and try again.' },
    broken: {
      title: 'Something went wrong on our side',
      text: 'Try again in a moment. If you were paying, look for a receipt in your e-mail first.',
    },
  },
  pt: {
    missing: {
      title: 'Esta página não está disponível',
      text: 'O link pode estar incompleto, ou a oferta pode ter terminado. Peça um novo link ao vendedor.',
    },
    refused: { title: 'Não deu certo', text: 'Volte, recarregue a página e tente de novo.' },
    broken: {
      title: 'Algo deu errado do nosso lado',
      text: 'Tente de novo em instantes. Se você estava pagando, procure antes o recibo no seu e-mail.',
    },
  },
  es: {
    missing: {
      title: 'Esta página no está disponible',
      text: 'El enlace puede estar incompleto, o la oferta pudo terminar. Pide un enlace nuevo al vendedor.',
    },
    refused: { title: 'No funcionó', text: 'Vuelve atrás, recarga la página e inténtalo de nuevo.' },
    broken: {
      title: 'Algo salió mal de nuestro lado',
      text: 'Inténtalo de nuevo en un momento. Si estabas pagando, busca antes el recibo en tu correo.',
    },
  },
});

export function ErrorPage({ status }: { status: number }): ReactNode {
  const { locale } = useVisit();
  const kind = status === 404 ? 'missing' : status < 500 ? 'refused' : 'broken';
  const { title, text } = WORDS[locale][kind];
  return (
    <Page title={title} locale={locale}>
      <Column>
        <section className="card">
          <Outcome icon={kind === 'missing' ? SearchX : TriangleAlert} tone="plain" title={title}>
            <p>{text}</p>
          </Outcome>
        </section>
      </Column>
    </Page>
  );
}
