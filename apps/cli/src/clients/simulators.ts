import type { Simulators } from '@paggo/domain/platform/deps';
import { z } from 'zod';
import { call, json } from './http.ts';

const NewAccount = z.object({ credentials: z.record(z.string(), z.string()) });

export function createSimulators(sandboxUrl: string): Simulators {
  const controlUrl = (accountId: string): string => `${sandboxUrl}/accounts/${encodeURIComponent(accountId)}`;
  return {
    mailUrl: `${sandboxUrl}/mail`,
    controlUrl,
    baseUrl: (gateway) => `${sandboxUrl}/${gateway.toLowerCase().replaceAll('_', '')}`,
    async createAccount({ id, ...account }) {
      const reply = await call('The sandbox', controlUrl(id), json('PUT', account));
      return NewAccount.parse(JSON.parse(reply)).credentials;
    },
    async setClock(clockId, now) {
      await call('The sandbox', `${sandboxUrl}/clocks/${encodeURIComponent(clockId)}`, json('PUT', { now }));
    },
  };
}
