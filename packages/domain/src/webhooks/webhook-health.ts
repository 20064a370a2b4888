import { after, DAY } from '@paggo/core/calendar';
import type { MerchantActor } from '../accounts/actor.ts';
import { merchantNow } from '../platform/clock.ts';
import type { Deps } from '../platform/deps.ts';
import { endpointsOf } from './endpoint-record.ts';
import { FAILED_DELIVERIES } from './send-on-request.ts';

export interface WebhookHealth {
  failedDeliveries: number;
  retryingDeliveries: number;
  disabledEndpoints: number;
}

export async function webhookHealth(deps: Deps, actor: MerchantActor): Promise<WebhookHealth> {
  const endpoint = endpointsOf(actor);
  const own = { merchantId: actor.merchant.id, endpoint };
  const createdAt = { gt: after(merchantNow(deps, actor.merchant), -30 * DAY) };
  const [failedDeliveries, retryingDeliveries, disabledEndpoints] = await Promise.all([
    deps.db.webhookDelivery.count({ where: { ...own, ...FAILED_DELIVERIES, createdAt } }),
    deps.db.webhookDelivery.count({ where: { ...own, status: 'PENDING', failures: { gt: 0 } } }),
    deps.db.webhookEndpoint.count({ where: { ...endpoint, disabledReason: { in: ['FAILING', 'GONE'] } } }),
  ]);
  return { failedDeliveries, retryingDeliveries, disabledEndpoints };
}
