import { GATEWAYS, PAYMENT_METHODS } from '@paggo/core/vocabulary';
import type { GatewayAccount, Merchant } from '@paggo/db';
import { z } from 'zod';
import { webhookUrl } from '../gateways/connection.ts';
import { merchantNow } from '../platform/clock.ts';
import type { Deps } from '../platform/deps.ts';
import { newId } from '../platform/ids.ts';
import { optional, parseInput, wholeNumber } from '../platform/input.ts';
import { simulatorsOf } from './simulators.ts';

const connectInput = z.object({
  gateway: z.enum(GATEWAYS),
  priority: optional(wholeNumber(-1_000_000, 1_000_000)),
});

export async function lastPriority(deps: Deps, merchantId: string): Promise<number> {
  const { _max } = await deps.db.gatewayAccount.aggregate({
    where: { merchantId },
    _max: { priority: true },
  });
  return (_max.priority ?? 0) + 1;
}

export async function connectSimulator(
  deps: Deps,
  merchant: Merchant,
  raw: unknown,
): Promise<GatewayAccount> {
  const simulators = simulatorsOf(deps);
  const { gateway, priority } = parseInput(connectInput, raw);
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
      priority: priority ?? (await lastPriority(deps, merchant.id)),
      methods: PAYMENT_METHODS.filter((method) => methods[method]),
      currencies: [],
      switches,
      createdAt: now,
    },
  });
}
