import Stripe from 'stripe';
import type { WebhookHint, WebhookRequest } from '../port.ts';
import * as wire from './wire.ts';

function verifiedEvent({ rawBody, headers }: WebhookRequest, secret: string): unknown {
  try {
    return Stripe.webhooks.constructEvent(rawBody, headers['stripe-signature'] ?? '', secret);
  } catch {
    return null;
  }
}

export function readWebhook(request: WebhookRequest, secret: string | undefined): WebhookHint | null {
  const event = secret ? wire.event.safeParse(verifiedEvent(request, secret)).data : null;
  if (!event) return null;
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
