import type { WebhookHint, WebhookRequest } from '../port.ts';
import { bodyOf, isSecret, unreadable } from '../shared/webhooks.ts';
import * as wire from './wire.ts';

// `PAYMENT_CONFIRMED` and `PAYMENT_RECEIVED` are not here: they also follow a chargeback that was won.
const BEFORE_PAYMENT = /^PAYMENT_(CREATED|OVERDUE|AWAITING_RISK_ANALYSIS|CHECKOUT_VIEWED|BANK_SLIP_VIEWED)$/;

export function readWebhook(request: WebhookRequest, token: string | undefined): WebhookHint | null {
  if (!isSecret(request.headers['asaas-access-token'], token)) return null;
  const event = bodyOf(wire.event, request);
  if (!event) return unreadable(request);
  return {
    key: event.id,
    type: event.event,
    about: BEFORE_PAYMENT.test(event.event) ? 'payment' : 'anything',
    gatewayId: event.payment?.id ?? null,
    paymentId: event.payment?.externalReference ?? null,
  };
}
