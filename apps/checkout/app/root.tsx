import { isRouteErrorResponse, Outlet, useRouteError } from '@remix-run/react';
import type { ReactNode } from 'react';
import { ErrorPage } from './shell/error-page.tsx';

/** Each route renders its own `Page`, since the language and the brand come from its data. */
export default function Root(): ReactNode {
  return <Outlet />;
}

export function ErrorBoundary(): ReactNode {
  const error = useRouteError();
  return <ErrorPage status={isRouteErrorResponse(error) ? error.status : 500} />;
}
