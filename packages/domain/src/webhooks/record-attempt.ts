import { after, DAY, HOUR, MINUTE, SECOND } from '@paggo/core/calendar';
import type { WebhookEndpoint } from '@paggo/db';
import type { Change } from '../platform/change.ts';
import type { WebhookReply } from '../platform/deps.ts';
import { newId } from '../platform/ids.ts';
import { lockEndpoint, switchOff } from './endpoint-record.ts';
import { TEST_TYPE } from './published-types.ts';

/** The waits between attempts that Standard Webhooks suggests: 75 and a half hours in all. */
const RETRY_WAITS = [
  5 * SECOND,
  5 * MINUTE,
  30 * MINUTE,
  ...[2, 5, 10, 14, 20, 24].map((hours) => hours * HOUR),
];
const SWITCH_OFF_AFTER = 3 * DAY;
const GONE = 410;

export interface Attempt {
  endpointId: string;
  deliveryId: string;
  eventType: string;
  reply: WebhookReply;
  durationMs: number;
}

async function noteFailure(change: Change, endpoint: WebhookEndpoint, attempt: Attempt): Promise<void> {
  const { tx, now } = change;
  const where = { id: attempt.deliveryId };
  // It may have been given up meanwhile, by switching the endpoint off.
  const delivery = await tx.webhookDelivery.findUnique({ where: { ...where, status: 'PENDING' } });
  if (!delivery) return;
  const isTest = attempt.eventType === TEST_TYPE;
  const wait = isTest ? undefined : RETRY_WAITS[delivery.failures];
  await tx.webhookDelivery.updateMany({
    where,
    data: {
      failures: delivery.failures + 1,
      ...(wait ? { dueAt: after(now, wait) } : { status: 'FAILED', dueAt: null }),
    },
  });
  if (isTest) return;

  const { id, failingSince } = endpoint;
  if (!failingSince) await tx.webhookEndpoint.updateMany({ where: { id }, data: { failingSince: now } });
  if (attempt.reply.status === GONE) await switchOff(change, id, 'GONE');
  else if (!wait && failingSince && after(failingSince, SWITCH_OFF_AFTER) <= now)
    await switchOff(change, id, 'FAILING');
}

export async function recordAttempt(change: Change, attempt: Attempt): Promise<void> {
  const { tx, now, merchant } = change;
  const { deliveryId, reply, durationMs } = attempt;
  const endpoint = await lockEndpoint(change, attempt.endpointId);
  if (!endpoint) return;
  await tx.webhookAttempt.createMany({
    data: {
      id: newId('att'),
      merchantId: merchant.id,
      deliveryId,
      durationMs,
      createdAt: now,
      ...(reply.status === null
        ? { failure: reply.failure }
        : { responseStatus: reply.status, responseBody: reply.body }),
    },
  });
  if (reply.status === null || reply.status < 200 || reply.status > 299)
    return noteFailure(change, endpoint, attempt);

  await tx.webhookDelivery.updateMany({
    where: { id: deliveryId },
    data: { status: 'SUCCEEDED', dueAt: null },
  });
  if (endpoint.failingSince)
    await tx.webhookEndpoint.updateMany({ where: { id: endpoint.id }, data: { failingSince: null } });
}
