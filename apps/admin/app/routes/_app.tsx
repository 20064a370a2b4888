import type { LoaderFunctionArgs } from '@remix-run/node';
import { Outlet, useRouteLoaderData } from '@remix-run/react';
import type { ReactNode } from 'react';
import { apiFor } from '../server/api.server.ts';
import { ErrorPage } from '../shell/error-page.tsx';
import { Frame } from '../shell/frame.tsx';
import { loadViewer } from '../shell/viewer.server.ts';
import type { Viewer } from '../shell/viewer.ts';

export async function loader(args: LoaderFunctionArgs): Promise<Viewer> {
  return { ...(await loadViewer(apiFor(args))), sandbox: args.context.host.mode === 'sandbox' };
}

export function ErrorBoundary(): ReactNode {
  const hasViewer = Boolean(useRouteLoaderData('routes/_app'));
  return hasViewer ? (
    <Frame>
      <ErrorPage />
    </Frame>
  ) : (
    <main className="gate">
      <ErrorPage />
    </main>
  );
}

export default function App(): ReactNode {
  return (
    <Frame>
      <Outlet />
    </Frame>
  );
}
