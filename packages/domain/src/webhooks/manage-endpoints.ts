import { after, HOUR } from '@paggo/core/calendar';
import { z } from 'zod';
import type { MerchantActor } from '../accounts/actor.ts';
import { merchantNow } from '../platform/clock.ts';
import type { Deps } from '../platform/deps.ts';
import { newId } from '../platform/ids.ts';
import { line, optional, parseInput, webAddress, wholeNumber } from '../platform/input.ts';
import { Refusal, refuseField } from '../platform/refusal.ts';
import { objectionTo } from './address-guard.ts';
import { changeEndpoint, endpointInput, endpointsOf, switchOff } from './endpoint-record.ts';
import { isPublished } from './published-types.ts';
import { newSealedSecret } from './signing.ts';

const MAX_ENDPOINTS = 16;
const DEFAULT_OVERLAP_HOURS = 24;

const description = optional(line(200));
export const eventTypes = optional(
  z.array(z.string().refine(isPublished, 'There is no such event type.')).max(100, 'List each type once.'),
).transform((types) => [...new Set(types)]);

const createInput = z.object({ url: webAddress, description, eventTypes });
const updateInput = endpointInput.extend({
  url: optional(webAddress),
  description: description.optional(),
  eventTypes: eventTypes.optional(),
  enabled: optional(z.boolean()),
});
const rotateInput = endpointInput.extend({ overlapHours: optional(wholeNumber(0, 168)) });

function allowedUrl(deps: Deps, text: string): string {
  const url = new URL(text);
  const objection = objectionTo(deps.site.mode, url);
  if (objection) throw refuseField('URL_NOT_ALLOWED', 'url', objection);
  return url.href;
}

export async function createEndpoint(deps: Deps, actor: MerchantActor, raw: unknown): Promise<string> {
  const input = parseInput(createInput, raw);
  const url = allowedUrl(deps, input.url);
  if ((await deps.db.webhookEndpoint.count({ where: endpointsOf(actor) })) >= MAX_ENDPOINTS)
    throw new Refusal('TOO_MANY_ENDPOINTS', `There can be ${MAX_ENDPOINTS} endpoints. Delete one first.`);
  const endpoint = await deps.db.webhookEndpoint.create({
    data: {
      ...input,
      url,
      id: newId('whe'),
      merchantId: actor.merchant.id,
      secret: newSealedSecret(deps),
      createdAt: merchantNow(deps, actor.merchant),
    },
  });
  return endpoint.id;
}

export async function updateEndpoint(deps: Deps, actor: MerchantActor, raw: unknown): Promise<string> {
  const { endpointId, enabled, url: newUrl, ...details } = parseInput(updateInput, raw);
  await changeEndpoint(deps, actor, endpointId, async (change, endpoint) => {
    const url = newUrl ? allowedUrl(deps, newUrl) : endpoint.url;
    const startsAfresh = url !== endpoint.url || (enabled && endpoint.disabledReason);
    await change.tx.webhookEndpoint.updateMany({
      where: { id: endpointId },
      data: {
        ...details,
        url,
        ...(startsAfresh && { failingSince: null }),
        ...(enabled && { disabledReason: null }),
      },
    });
    if (enabled === false && !endpoint.disabledReason) await switchOff(change, endpointId, 'MERCHANT');
  });
  return endpointId;
}

export async function deleteEndpoint(deps: Deps, actor: MerchantActor, raw: unknown): Promise<string> {
  const { endpointId } = parseInput(endpointInput, raw);
  await changeEndpoint(deps, actor, endpointId, async (change) => {
    await switchOff(change, endpointId, 'MERCHANT');
    await change.tx.webhookEndpoint.updateMany({
      where: { id: endpointId },
      data: { removedAt: change.now },
    });
  });
  return endpointId;
}

/** Both secrets sign during the overlap, so that a receiver can change over without refusing anything. */
export async function rotateSecret(deps: Deps, actor: MerchantActor, raw: unknown): Promise<string> {
  const { endpointId, overlapHours } = parseInput(rotateInput, raw);
  const overlap = (overlapHours ?? DEFAULT_OVERLAP_HOURS) * HOUR;
  await changeEndpoint(deps, actor, endpointId, ({ tx }, endpoint) =>
    tx.webhookEndpoint.updateMany({
      where: { id: endpointId },
      data: {
        secret: newSealedSecret(deps),
        previousSecret: overlap > 0 ? endpoint.secret : null,
        previousSecretExpiresAt: overlap > 0 ? after(deps.realNow(), overlap) : null,
      },
    }),
  );
  return endpointId;
}
