import { randomBytes } from 'node:crypto';
import type { WebhookEndpoint } from '@paggo/db';
import { Webhook } from 'standardwebhooks';
import type { Deps } from '../platform/deps.ts';

export function newSealedSecret({ vault }: Deps): string {
  return vault.seal(`whsec_${randomBytes(32).toString('base64')}`);
}

/** Null once the secret before the last rotation no longer signs. */
export function overlapEndOf(deps: Deps, { previousSecretExpiresAt: end }: WebhookEndpoint): Date | null {
  return end && deps.realNow() < end ? end : null;
}

/** The Standard Webhooks headers. They carry real time, which a receiver checks against its own clock. */
export function signedHeaders(
  deps: Deps,
  endpoint: WebhookEndpoint,
  eventId: string,
  body: string,
): Record<string, string> {
  const now = deps.realNow();
  const secrets = [endpoint.secret, overlapEndOf(deps, endpoint) && endpoint.previousSecret];
  const signatures = secrets.flatMap((sealed) =>
    sealed ? new Webhook(deps.vault.open(sealed)).sign(eventId, now, body) : [],
  );
  return {
    'webhook-id': eventId,
    'webhook-timestamp': String(Math.floor(now.getTime() / 1000)),
    'webhook-signature': signatures.join(' '),
  };
}
