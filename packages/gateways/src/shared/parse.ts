import type { z } from 'zod';
import { GatewayFault, unknown } from './fault.ts';

/** Undefined when the text is not JSON. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export function parseReply<T>(gateway: string, schema: z.ZodType<T>, body: unknown): T {
  const parsed = schema.safeParse(body);
  if (parsed.success) return parsed.data;
  const where = parsed.error.issues[0]?.path.join('.') || 'the body';
  throw new GatewayFault(unknown(`${gateway} sent a reply that could not be read (at ${where}).`));
}
