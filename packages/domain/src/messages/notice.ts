import type { Money } from '@paggo/core/money';
import type { Locale } from '@paggo/core/vocabulary';
import type { Event, Prisma } from '@paggo/db';
import type { Email } from '@paggo/emails';
import { storedLocale } from '../customers/buyer.ts';
import type { EventType } from '../events/event-types.ts';
import type { Deps } from '../platform/deps.ts';

export const EVENT_FILE = {
  merchant: true,
  customer: true,
  order: {
    include: {
      lines: { orderBy: { position: 'asc' }, include: { product: { select: { accessUrl: true } } } },
      payments: true,
      product: true,
    },
  },
  subscription: { include: { product: true } },
} satisfies Prisma.EventInclude;

export type EventFile = Prisma.EventGetPayload<{ include: typeof EVENT_FILE }>;

export interface Recipient {
  /** An e-mail address, or for an SMS a phone number. */
  to: string;
  name: string | null;
  locale: Locale;
}

export type Letter = Recipient &
  (
    | { email: Email; headers?: Record<string, string> }
    | { sms: { productName: string; amount: Money; payUrl: string } }
  );

/** A message that some events call for. */
export interface Notice {
  on: EventType[];
  /** Spares a look-up where the event alone shows that nothing is to be sent. */
  applies?(event: Event): boolean;
  compose(deps: Deps, event: EventFile): Letter[] | Promise<Letter[]>;
}

export function toBuyer({ customer }: EventFile, email: Email): Letter[] {
  if (!customer || customer.anonymisedAt) return [];
  return [{ to: customer.email, name: customer.name, locale: storedLocale(customer.locale), email }];
}

export async function toOwners(deps: Deps, { merchant }: EventFile, email: Email): Promise<Letter[]> {
  const owners = await deps.db.user.findMany({
    where: { merchantId: merchant.id, role: 'OWNER', removedAt: null, passwordHash: { not: null } },
  });
  return owners.map((owner) => ({
    to: owner.email,
    name: owner.name,
    locale: storedLocale(owner.locale ?? merchant.locale),
    email,
  }));
}
