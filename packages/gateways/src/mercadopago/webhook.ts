import { createHmac } from 'node:crypto';
import type { WebhookHint, WebhookRequest } from '../port.ts';
import { bodyOf, isSecret, sha256 } from '../shared/webhooks.ts';
import { objectId } from '../shared/wire.ts';
import { notification } from './wire.ts';

/** Mercado Pago's guides disagree on whether the id is signed in lower case, and on the unit of `ts`. */
function isSigned({ headers, query }: WebhookRequest, secret: string): boolean {
  const part = (name: string): string | undefined =>
    headers['x-signature']?.match(new RegExp(`(?:^|,)\\s*${name}=([^,\\s]+)`))?.[1];
  const signatureWith = (id: string | undefined): string => {
    const pairs = Object.entries({ id, 'request-id': headers['x-request-id'], ts: part('ts') });
    const manifest = pairs.map(([name, value]) => (value ? `${name}:${value};` : '')).join('');
    return createHmac('sha256', secret).update(manifest).digest('hex');
  };
  const id = query['data.id'];
  return [id, id?.toLowerCase()].some((spelling) => isSecret(part('v1'), signatureWith(spelling)));
}

/** Only the id is signed. The body may point us to a payment, and that is then read from the gateway. */
export function readWebhook(request: WebhookRequest, secret: string | undefined): WebhookHint | null {
  if (!secret || !isSigned(request, secret)) return null;
  const { query, rawBody } = request;
  const body = bodyOf(notification, request);
  const id = objectId.safeParse(query['data.id']).data;
  const orderId = query.type === 'order' ? id : undefined;
  return {
    key: sha256(id ?? '', rawBody),
    type: body?.action ?? query.type ?? 'unreadable',
    about: 'anything',
    gatewayId: orderId ?? null,
    paymentId: (orderId && body?.data?.external_reference) ?? null,
  };
}
