import type { GatewayAccount } from '@paggo/db';
import type { AccountConfig, Capabilities, GatewayAdapter } from '@paggo/gateways/port';
import { z } from 'zod';
import type { Deps } from '../platform/deps.ts';

const storedCredentials = z.record(z.string(), z.string());

export function webhookUrl(deps: Deps, account: Pick<GatewayAccount, 'id' | 'gateway'>): string {
  return `${deps.site.publicUrl}/api/webhooks/${deps.gateways[account.gateway].slug}/${account.id}`;
}

function baseUrlOf({ simulators }: Deps, account: GatewayAccount): string | null {
  if (account.environment !== 'SIMULATOR') return null;
  if (!simulators)
    throw new Error(`Account ${account.id} is simulated, and this installation has no simulators.`);
  return simulators.baseUrl(account.gateway);
}

export function configOf(deps: Deps, account: GatewayAccount): AccountConfig {
  return {
    live: account.environment === 'LIVE',
    credentials: storedCredentials.parse(JSON.parse(deps.vault.open(account.credentials))),
    switches: account.switches,
    webhookUrl: webhookUrl(deps, account),
    baseUrl: baseUrlOf(deps, account),
  };
}

export function adapterFor(deps: Deps, account: GatewayAccount): GatewayAdapter {
  return deps.gateways[account.gateway].connect(configOf(deps, account));
}

export function capabilitiesOf(
  deps: Deps,
  account: Pick<GatewayAccount, 'gateway' | 'switches'>,
): Capabilities {
  return deps.gateways[account.gateway].capabilities(account.switches);
}
