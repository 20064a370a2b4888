import { after, HOUR } from '@paggo/core/calendar';
import type { GatewayAccount } from '@paggo/db';
import type { MerchantActor } from '../accounts/actor.ts';
import { merchantNow } from '../platform/clock.ts';
import type { Deps } from '../platform/deps.ts';

export const LIGHTS = ['GREEN', 'AMBER', 'RED'] as const;
const AMBER_ABOVE_FAULT_PERCENT = 5;

export interface GatewayLight extends Pick<GatewayAccount, 'id' | 'name' | 'gateway'> {
  light: (typeof LIGHTS)[number];
  calls: number;
  faults: number;
}

/** The accounts that take payments, in order of priority, with their last hour. */
export async function gatewayLights(deps: Deps, { merchant }: MerchantActor): Promise<GatewayLight[]> {
  const since = after(merchantNow(deps, merchant), -HOUR);
  const accounts = await deps.db.gatewayAccount.findMany({
    where: { merchantId: merchant.id, enabled: true, removedAt: null },
    include: { gatewayMinutes: { where: { minute: { gt: since } } } },
    orderBy: [{ priority: 'asc' }, { id: 'asc' }],
  });
  return accounts.map(({ id, name, gateway, healthy, consecutiveFailures, gatewayMinutes }) => {
    const faults = gatewayMinutes.reduce((sum, { failures }) => sum + failures, 0);
    const calls = gatewayMinutes.reduce((sum, { successes }) => sum + successes, faults);
    const troubled = consecutiveFailures > 0 || faults * 100 > calls * AMBER_ABOVE_FAULT_PERCENT;
    const whileHealthy = troubled ? 'AMBER' : 'GREEN';
    return { id, name, gateway, calls, faults, light: healthy ? whileHealthy : 'RED' };
  });
}
