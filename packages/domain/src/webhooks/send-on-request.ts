import type { Prisma, WebhookEndpoint } from '@paggo/db';
import { z } from 'zod';
import type { MerchantActor } from '../accounts/actor.ts';
import type { Change } from '../platform/change.ts';
import type { Deps } from '../platform/deps.ts';
import { newId } from '../platform/ids.ts';
import { id, parseInput } from '../platform/input.ts';
import type { Limit } from '../platform/rate-limiter.ts';
import { notFound, Refusal } from '../platform/refusal.ts';
import { changeEndpoint, endpointInput, endpointsOf } from './endpoint-record.ts';
import { TEST_TYPE } from './published-types.ts';

const TESTS: Limit = { name: 'webhook-test', times: 30, seconds: 60 };

export const FAILED_DELIVERIES = {
  status: 'FAILED',
  event: { type: { not: TEST_TYPE } },
} satisfies Prisma.WebhookDeliveryWhereInput;

const deliveryInput = z.object({ deliveryId: id });

async function queueAgain(
  change: Change,
  endpoint: WebhookEndpoint,
  which: Prisma.WebhookDeliveryWhereInput,
): Promise<void> {
  if (endpoint.disabledReason) throw new Refusal('ENDPOINT_DISABLED', 'Switch the endpoint on first.');
  await change.tx.webhookDelivery.updateMany({
    where: { ...which, endpointId: endpoint.id },
    data: { status: 'PENDING', failures: 0, dueAt: change.now },
  });
  change.wake({ kind: 'webhook-endpoint', id: endpoint.id });
}

export async function resendDelivery(deps: Deps, actor: MerchantActor, raw: unknown): Promise<string> {
  const { deliveryId } = parseInput(deliveryInput, raw);
  const delivery = await deps.db.webhookDelivery.findUnique({
    where: { id: deliveryId, endpoint: endpointsOf(actor) },
  });
  if (!delivery) throw notFound('deliveryId', 'delivery');
  await changeEndpoint(deps, actor, delivery.endpointId, (change, endpoint) =>
    queueAgain(change, endpoint, { id: deliveryId }),
  );
  return deliveryId;
}

export async function resendFailedDeliveries(
  deps: Deps,
  actor: MerchantActor,
  raw: unknown,
): Promise<string> {
  const { endpointId } = parseInput(endpointInput, raw);
  await changeEndpoint(deps, actor, endpointId, (change, endpoint) =>
    queueAgain(change, endpoint, FAILED_DELIVERIES),
  );
  return endpointId;
}

/** An endpoint that is off takes tests too, so that it can be checked before it is switched on. */
export async function sendTest(deps: Deps, actor: MerchantActor, raw: unknown): Promise<string> {
  const { endpointId } = parseInput(endpointInput, raw);
  await deps.limiter.take(TESTS, actor.merchant.id);
  return changeEndpoint(deps, actor, endpointId, async ({ tx, now, wake }, { merchantId }) => {
    const common = { merchantId, createdAt: now };
    const event = await tx.event.create({
      data: { ...common, id: newId('evt'), type: TEST_TYPE, data: { endpointId }, wakes: [] },
    });
    const delivery = await tx.webhookDelivery.create({
      data: { ...common, id: newId('dlv'), endpointId, eventId: event.id, status: 'PENDING', dueAt: now },
    });
    wake({ kind: 'webhook-endpoint', id: endpointId });
    return delivery.id;
  });
}
