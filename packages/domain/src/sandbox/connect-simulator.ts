import { GATEWAYS, PAYMENT_METHODS } from '@paggo/core/vocabulary';
import type { GatewayAccount, Merchant } from '@paggo/db';
import { z } from 'zod';
import { priority } from '../gateways/account-input.ts';
import { webhookUrl } from '../gateways/connection.ts';
import { placeForAccount } from '../gateways/manage-accounts.ts';
import { merchantNow } from '../platform/clock.ts';
import type { Deps } from '../platform/deps.ts';
import { newId } from '../platform/ids.ts';
import { optional, parseInput } from '../platform/input.ts';
import { simulatorsOf } from './simulators.ts';

const connectInput = z.object({
  gateway: z.enum(GATEWAYS),
  priority: optional(priority),
});

export async function connectSimulator(
  deps: Deps,
  merchant: Merchant,
  raw: unknown,
): Promise<GatewayAccount> {
  const simulators = simulatorsOf(deps);
  const { gateway, priority: wanted } = parseInput(connectInput, raw);
  const last = await placeForAccount(deps, merchant.id);
  const definition = deps.gateways[gateway];
  const id = newId('gwa');
  const now = merchantNow(deps, merchant);
  const credentials = await simulators.createAccount({
    id,
    gateway,
    clockId: merchant.id,
    webhookUrl: webhookUrl(deps, { id, gateway }),
  });
  const switches = definition.switches.map(({ key }) => key);
  const { methods } = definition.capabilities(switches);

  return deps.db.gatewayAccount.create({
    data: {
      id,
      merchantId: merchant.id,
      gateway,
      name: `${definition.name} (simulator)`,
      environment: 'SIMULATOR',
      credentials: deps.vault.seal(JSON.stringify(credentials)),
      priority: wanted ?? last,
      methods: PAYMENT_METHODS.filter((method) => methods[method]),
      currencies: [],
      switches,
      createdAt: now,
    },
  });
}
