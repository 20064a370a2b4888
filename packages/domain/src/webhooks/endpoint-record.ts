import type { WebhookDisabledReason, WebhookEndpoint } from '@paggo/db';
import { z } from 'zod';
import { type Actor, type MerchantActor, ownedBy } from '../accounts/actor.ts';
import { type Change, change } from '../platform/change.ts';
import type { Deps } from '../platform/deps.ts';
import { id } from '../platform/input.ts';
import { notFound } from '../platform/refusal.ts';

export const endpointInput = z.object({ endpointId: id });

/** Whatever writes to an endpoint or to its deliveries holds this lock. */
export async function lockEndpoint({ tx, merchant }: Change, id: string): Promise<WebhookEndpoint | null> {
  await tx.$queryRaw`SELECT 1 FROM webhook_endpoints WHERE id = ${id} AND merchant_id = ${merchant.id} FOR NO KEY UPDATE`;
  return tx.webhookEndpoint.findUnique({ where: { id, merchantId: merchant.id, removedAt: null } });
}

export function changeEndpoint<Result>(
  deps: Deps,
  actor: MerchantActor,
  endpointId: string,
  run: (change: Change, endpoint: WebhookEndpoint) => Promise<Result>,
): Promise<Result> {
  return change(deps, actor.merchant, async (current) => {
    const endpoint = await lockEndpoint(current, endpointId);
    if (!endpoint) throw notFound('endpointId', 'webhook endpoint');
    return run(current, endpoint);
  });
}

/** What was waiting counts as failed, so that it can be resent. */
export async function switchOff(change: Change, id: string, reason: WebhookDisabledReason): Promise<void> {
  await change.tx.webhookEndpoint.updateMany({ where: { id }, data: { disabledReason: reason } });
  await change.tx.webhookDelivery.updateMany({
    where: { merchantId: change.merchant.id, endpointId: id, dueAt: { not: null } },
    data: { status: 'FAILED', dueAt: null },
  });
  change.wake({ kind: 'webhook-endpoint', id });
  if (reason !== 'MERCHANT') change.emit({ type: 'webhook.disabled', data: { endpointId: id } });
}

export function endpointsOf(actor: Actor): { merchantId: string; removedAt: null } {
  return { ...ownedBy(actor), removedAt: null };
}
