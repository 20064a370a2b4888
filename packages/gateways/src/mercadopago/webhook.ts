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

/** Only the id is signed, so nothing that matters is taken from the body. */
export function readWebhook(request: WebhookRequest, secret: string | undefined): WebhookHint | null {
  if (!secret || !isSigned(request, secret)) return null;
  const { query, headers } = request;
  const id = objectId.safeParse(query['data.id']).data;
  return {
    // Two changes can have the same body, and reading a payment twice does no harm.
    key: sha256(headers['x-signature'] ?? ''),
    type: bodyOf(notification, request)?.action ?? query.type ?? 'unreadable',
    about: 'anything',
    // A chargeback's notification can name its order too.
    gatewayId: id && (query.type === 'order' || id.startsWith('ORD')) ? id : null,
    paymentId: null,
  };
}
