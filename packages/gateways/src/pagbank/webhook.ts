import type { AccountConfig, WebhookHint, WebhookRequest } from '../port.ts';
import { bodyOf, isSecret, sha256, unreadable } from '../shared/webhooks.ts';
import { notification } from './wire.ts';

/** Null where PagBank could not reach us: it would refuse the whole order over such an address. */
export function notificationUrl({ webhookUrl, credentials, baseUrl }: AccountConfig): string | null {
  const isReachable = baseUrl !== null || webhookUrl.startsWith('https://');
  if (!isReachable || !credentials.webhookSecret) return null;
  return `${webhookUrl}?${new URLSearchParams({ secret: credentials.webhookSecret })}`;
}

/** PagBank does not sign for every account, so the address carries a secret, and a signature is checked if sent. */
function isAuthentic({ headers, query, rawBody }: WebhookRequest, { credentials }: AccountConfig): boolean {
  const signature = headers['x-authenticity-token'];
  if (signature !== undefined && !isSecret(signature, sha256(`${credentials.token}-`, rawBody))) return false;
  return isSecret(query.secret, credentials.webhookSecret);
}

export function readWebhook(request: WebhookRequest, account: AccountConfig): WebhookHint | null {
  if (!isAuthentic(request, account)) return null;
  // Events after the sale come as a form, in the format of an older API.
  const order = bodyOf(notification, request);
  if (!order) return unreadable(request);
  const charges = order.charges ?? [];
  const states = charges.map(({ id, status, amount }) => `${id}:${status}:${amount.summary?.refunded ?? 0}`);
  const isAfterSale = charges.some(({ status, amount }) => status === 'CANCELED' || amount.summary?.refunded);
  return {
    key: sha256([order.id, ...states].join(' ')),
    type: `order.${charges.at(-1)?.status.toLowerCase() ?? 'updated'}`,
    about: charges.length === 0 || isAfterSale ? 'anything' : 'payment',
    gatewayId: order.id.startsWith('ORDE_') ? order.id : null,
    paymentId: order.reference_id ?? null,
  };
}
