import { isRouteErrorResponse, useRouteError } from '@remix-run/react';
import { CircleAlert, SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { ButtonLink } from '../components/button.tsx';
import { EmptyState } from '../components/empty-state.tsx';
import { useTitle } from '../components/page-header.tsx';
import { useTexts } from '../language/texts.ts';
import { texts } from './texts.ts';

const EXPLAINED = [400, 403, 404, 429] as const;

export function ErrorPage(): ReactNode {
  const t = useTexts(texts);
  const error = useRouteError();
  const status = EXPLAINED.find((known) => isRouteErrorResponse(error) && error.status === known) ?? 500;
  const [title = '', advice] = t.errors[status];
  useTitle(title);
  return (
    <EmptyState
      icon={status === 404 ? SearchX : CircleAlert}
      title={title}
      heading="h1"
      action={<ButtonLink to="/">{t.home}</ButtonLink>}
    >
      {advice}
    </EmptyState>
  );
}
