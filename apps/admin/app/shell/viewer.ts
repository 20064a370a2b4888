import { useRouteLoaderData } from '@remix-run/react';
import type { ResultOf } from 'gql.tada';
import type { VIEWER } from './viewer.server.ts';

export type Viewer = ResultOf<typeof VIEWER>['viewer'] & { sandbox: boolean };

type Writable =
  | 'catalog'
  | 'orders'
  | 'subscriptions'
  | 'customers'
  | 'gateways'
  | 'webhooks'
  | 'settings'
  | 'team'
  | 'sandbox';
export type WriteScope = `${Writable}:write`;

/** For screens under the `_app` layout. */
export function useViewer(): Viewer {
  const viewer = useRouteLoaderData<() => Viewer>('routes/_app');
  if (!viewer) throw new Error('Only a route under _app has a viewer.');
  return viewer;
}

export function useCan(scope: WriteScope): boolean {
  return useViewer().scopes.includes(scope);
}
