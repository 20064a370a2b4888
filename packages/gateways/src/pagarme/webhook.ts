import type { AccountConfig, WebhookHint, WebhookRequest } from '../port.ts';
import { bodyOf, isSecret, unreadable } from '../shared/webhooks.ts';
import { basicAuthorization } from './client.ts';
import * as wire from './wire.ts';

const ABOUT_PAYMENT = /^(order|charge)\.(created|paid|payment_failed|pending|processing)$/;

export function readWebhook(request: WebhookRequest, { credentials }: AccountConfig): WebhookHint | null {
  const { webhookUser, webhookPassword } = credentials;
  const expected = webhookPassword && basicAuthorization(webhookUser, webhookPassword);
  if (!isSecret(request.headers.authorization, expected)) return null;
  const event = bodyOf(wire.event, request);
  if (!event) return unreadable(request);

  const { id, type, data } = event;
  const isOrder = type.startsWith('order.');
  const charge = type.startsWith('charge.') ? data : (data?.charges?.[0] ?? data?.charge);
  return {
    key: id,
    type,
    about: ABOUT_PAYMENT.test(type) ? 'payment' : 'anything',
    gatewayId: charge?.id ?? null,
    paymentId: (isOrder ? data?.code : (charge?.order?.code ?? charge?.code)) ?? null,
  };
}
