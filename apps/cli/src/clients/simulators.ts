import type { Simulators } from '@paggo/domain/platform/deps';
import { z } from 'zod';
import { call, json } from './http.ts';

const NewAccount = z.object({ credentials: z.record(z.string(), z.string()) });
const CardToken = z.object({ token: z.string(), brand: z.string() });
const ArmedFaults = z.array(z.object({ fault: z.string(), times: z.number() }));
const OpenCharge = z.object({
  id: z.string(),
  status: z.literal('pending'),
  method: z
    .string()
    .toUpperCase()
    .pipe(z.enum(['PIX', 'BOLETO'])),
  amount: z.number(),
  currency: z.string().toUpperCase(),
});

export function createSimulators(sandboxUrl: string): Simulators {
  const controlUrl = (accountId: string): string => `${sandboxUrl}/accounts/${encodeURIComponent(accountId)}`;
  const read = async (accountId: string, path: string): Promise<unknown> =>
    JSON.parse(await call('The sandbox', `${controlUrl(accountId)}/${path}`, {}));
  return {
    mailUrl: `${sandboxUrl}/mail`,
    controlUrl,
    baseUrl: (gateway) => `${sandboxUrl}/${gateway.toLowerCase().replaceAll('_', '')}`,
    async createAccount({ id, ...account }) {
      const reply = await call('The sandbox', controlUrl(id), json('PUT', account));
      return NewAccount.parse(JSON.parse(reply)).credentials;
    },
    faults: async (accountId) => ArmedFaults.parse(await read(accountId, 'faults')),
    async setFault(accountId, fault) {
      await call('The sandbox', `${controlUrl(accountId)}/faults`, json('POST', fault));
    },
    async openCharges(accountId) {
      const charges = z.array(z.unknown()).parse(await read(accountId, 'charges'));
      return charges.flatMap((charge) => OpenCharge.safeParse(charge).data ?? []);
    },
    async payCharge(accountId, chargeId) {
      const url = `${controlUrl(accountId)}/charges/${encodeURIComponent(chargeId)}/pay`;
      await call('The sandbox', url, json('POST', {}));
    },
    async tokenize(accountId, number) {
      const reply = await call('The sandbox', `${controlUrl(accountId)}/tokens`, json('POST', { number }));
      return CardToken.parse(JSON.parse(reply));
    },
    async setClock(clockId, now) {
      await call('The sandbox', `${sandboxUrl}/clocks/${encodeURIComponent(clockId)}`, json('PUT', { now }));
    },
  };
}
