import Stripe from 'stripe';
import type { WebhookHint, WebhookRequest } from '../port.ts';
import { bodyOf, unreadable } from '../shared/webhooks.ts';
import * as wire from './wire.ts';

function isSigned({ rawBody, headers }: WebhookRequest, secret: string): boolean {
  const { signature, DEFAULT_TOLERANCE } = Stripe.webhooks;
  try {
    return (
      signature?.verifyHeader(rawBody, headers['stripe-signature'] ?? '', secret, DEFAULT_TOLERANCE) === true
    );
  } catch {
    return false;
  }
}

export function readWebhook(request: WebhookRequest, secret: string | undefined): WebhookHint | null {
  if (!secret || !isSigned(request, secret)) return null;
  const event = bodyOf(wire.event, request);
  if (!event) return unreadable(request);
  const object = event.data?.object;
  const aboutIntent = /^(payment|setup)_intent\./.test(event.type);
  return {
    key: event.id,
    type: event.type,
    about: aboutIntent ? 'payment' : 'anything',
    gatewayId: (aboutIntent ? object?.id : object?.payment_intent) ?? null,
    paymentId: object?.metadata?.payment_id ?? null,
  };
}
