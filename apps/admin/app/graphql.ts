import type { Host } from '@paggo/ui/host';
import type {} from '@remix-run/node';
import { initGraphQLTada } from 'gql.tada';
import type { introspection } from './graphql-env.d.ts';

export const graphql = initGraphQLTada<{
  introspection: introspection;
  scalars: { DateTime: string; MinorUnits: number; JSON: unknown };
}>();

declare module '@remix-run/node' {
  interface AppLoadContext {
    host: Host;
  }
}
