import { SECOND } from '@paggo/core/calendar';
import pLimit from 'p-limit';
import { change } from '../platform/change.ts';
import { merchantNow } from '../platform/clock.ts';
import type { Deps } from '../platform/deps.ts';
import { lookAgain, type NextLook } from '../platform/work.ts';
import { payloadOf, WITH_CUSTOMER } from './payload.ts';
import { TEST_TYPE } from './published-types.ts';
import { recordAttempt } from './record-attempt.ts';
import { signedHeaders } from './signing.ts';

const BATCH = 100;
const REQUESTS_AT_ONCE = 4;
/** No request starts later than this into a round, so that a worker can stop soon. */
const ROUND = 5 * SECOND;

/** Reads everything anew, since the merchant may have changed the endpoint during the round. */
async function attemptDelivery(deps: Deps, deliveryId: string): Promise<void> {
  const delivery = await deps.db.webhookDelivery.findUnique({
    where: { id: deliveryId, status: 'PENDING' },
    include: { merchant: true, endpoint: true, event: { include: WITH_CUSTOMER } },
  });
  if (!delivery) return;
  const { merchant, endpoint, event } = delivery;
  // The relay can queue a delivery just as its endpoint is switched off.
  if (endpoint.removedAt || (endpoint.disabledReason && event.type !== TEST_TYPE)) {
    await deps.db.webhookDelivery.updateMany({
      where: { id: deliveryId },
      data: { status: 'FAILED', dueAt: null },
    });
    return;
  }

  const body = JSON.stringify(await payloadOf(deps.db, event));
  const headers = signedHeaders(deps, endpoint, event.id, body);
  const startedAt = performance.now();
  const reply = await deps.webhookSender.post({ url: endpoint.url, headers, body });
  const durationMs = Math.round(performance.now() - startedAt);
  await change(deps, merchant, (current) =>
    recordAttempt(current, { endpointId: endpoint.id, deliveryId, eventType: event.type, reply, durationMs }),
  );
}

/** Sends what is due to one endpoint: several customers' events at once, and each customer's in turn. */
export async function deliverWebhooks(deps: Deps, endpointId: string): Promise<NextLook> {
  const { db } = deps;
  const endpoint = await db.webhookEndpoint.findUnique({
    where: { id: endpointId },
    select: { merchant: true },
  });
  if (!endpoint) return null;
  const { merchant } = endpoint;
  const own = { merchantId: merchant.id, endpointId };
  const due = await db.webhookDelivery.findMany({
    where: { ...own, dueAt: { lte: merchantNow(deps, merchant) } },
    select: { id: true, event: { select: { customerId: true } } },
    orderBy: [{ dueAt: 'asc' }, { id: 'asc' }],
    take: BATCH,
  });

  const lanes = new Map<string | null, string[]>();
  for (const { id, event } of due) lanes.set(event.customerId, [...(lanes.get(event.customerId) ?? []), id]);
  const endsAt = performance.now() + ROUND;
  await pLimit(REQUESTS_AT_ONCE).map(lanes.values(), async (lane) => {
    for (const id of lane) if (performance.now() < endsAt) await attemptDelivery(deps, id);
  });

  const next = await db.webhookDelivery.findFirst({
    where: { ...own, dueAt: { not: null } },
    select: { dueAt: true, merchant: true },
    orderBy: { dueAt: 'asc' },
  });
  return next && lookAgain(deps, next.merchant, next.dueAt, 'Next attempt');
}
