import { z } from 'zod';
import type { ChargeMethod, StoredCard } from '../port.ts';

export type CardPayment = Extract<ChargeMethod, { method: 'CARD' }>;

/** Card networks want a subscription's later charges to quote the first one that was made with the card. */
export function firstChargeOf({ card }: CardPayment): string | undefined {
  return card.kind === 'stored' ? card.context.firstCharge : undefined;
}

export function opensSeries(pay: CardPayment): boolean {
  return pay.recurring !== null && !firstChargeOf(pay);
}

/** The card to hand back if a charge is approved. */
export const cardToKeep = z.object({
  token: z.string(),
  customerId: z.string().nullable(),
  context: z.record(z.string(), z.string()),
  opensSeries: z.boolean(),
});
export type CardToKeep = z.infer<typeof cardToKeep>;

/** Null when the charge changes nothing about what is stored. */
export function toKeep(pay: CardPayment, { token, customerId, context }: StoredCard): CardToKeep | null {
  const isNews = pay.card.kind === 'new' ? pay.save : opensSeries(pay);
  return isNews ? { token, customerId, context, opensSeries: opensSeries(pay) } : null;
}

export function kept(card: CardToKeep | null | undefined, chargeId: string): StoredCard | null {
  if (!card) return null;
  const { token, customerId, context } = card;
  return { token, customerId, context: card.opensSeries ? { ...context, firstCharge: chargeId } : context };
}
