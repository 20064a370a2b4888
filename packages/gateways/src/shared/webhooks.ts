import { createHash, timingSafeEqual } from 'node:crypto';
import type { z } from 'zod';
import type { WebhookHint, WebhookRequest } from '../port.ts';
import { parseJson } from './parse.ts';

export function sha256(...parts: (string | Buffer)[]): string {
  return parts.reduce((hash, part) => hash.update(part), createHash('sha256')).digest('hex');
}

/** In constant time. Nothing matches a secret that was never set. */
export function isSecret(given: string | undefined, secret: string | undefined): boolean {
  if (!given || !secret) return false;
  return timingSafeEqual(Buffer.from(sha256(given)), Buffer.from(sha256(secret)));
}

export function bodyOf<T>(schema: z.ZodType<T>, { rawBody }: WebhookRequest): T | undefined {
  return schema.safeParse(parseJson(rawBody.toString())).data;
}

/** An authentic notification that we cannot read is still accepted: refusing it can pause the gateway's queue. */
export function unreadable({ rawBody }: WebhookRequest): WebhookHint {
  return { key: sha256(rawBody), type: 'unreadable', about: 'anything', gatewayId: null, paymentId: null };
}
