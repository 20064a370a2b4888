import type { Db, Prisma } from '@paggo/db';
import { z } from 'zod';
import { idsInData } from './snapshots.ts';

export const WITH_CUSTOMER = { customer: true } satisfies Prisma.EventInclude;
export type PublishedEvent = Prisma.EventGetPayload<{ include: typeof WITH_CUSTOMER }>;

export interface Payload {
  id: string;
  type: string;
  sequence: number | null;
  timestamp: string;
  merchantId: string;
  data: Record<string, unknown>;
}

const fields = z.record(z.string(), z.unknown());

async function customerOf(db: Db, event: PublishedEvent): Promise<object | undefined> {
  if (event.customer) {
    const { id, email, name, phone, locale, anonymisedAt } = event.customer;
    return anonymisedAt
      ? { id, email: null, name: null, phone: null, locale }
      : { id, email, name, phone, locale };
  }
  const { checkoutSessionId } = idsInData(event);
  if (!checkoutSessionId) return undefined;
  // Prisma makes one statement of the look-ups that a list starts together.
  const session = await db.checkoutSession.findUnique({ where: { id: checkoutSessionId } });
  return session
    ? { id: null, email: session.email, name: null, phone: null, locale: session.locale }
    : undefined;
}

/** The body of a webhook. The customer is read each time, so that erasing them reaches every later copy. */
export async function payloadOf(db: Db, event: PublishedEvent): Promise<Payload> {
  return {
    id: event.id,
    type: event.type,
    sequence: event.sequence === null ? null : Number(event.sequence),
    timestamp: event.createdAt.toISOString(),
    merchantId: event.merchantId,
    data: {
      ...fields.parse(event.data),
      ...fields.parse(event.snapshot ?? {}),
      customer: await customerOf(db, event),
    },
  };
}
