import { endsCard, retryAfter } from '@paggo/core/card-retries';
import type { Payment, SavedCard, Tx } from '@paggo/db';
import type { Approved, Declined, StoredCard } from '@paggo/gateways/port';
import type { Change } from '../platform/change.ts';
import { newId } from '../platform/ids.ts';

export async function keepToken(
  tx: Tx,
  card: Pick<SavedCard, 'id' | 'merchantId'>,
  gatewayAccountId: string,
  stored: StoredCard,
): Promise<void> {
  const key = { savedCardId: card.id, gatewayAccountId };
  const token = { token: stored.token, gatewayCustomerId: stored.customerId, context: stored.context };
  await tx.cardToken.upsert({
    where: { savedCardId_gatewayAccountId: key },
    create: { ...key, ...token, merchantId: card.merchantId },
    update: token,
  });
}

/** Keeps the card of an approved payment if it was to be kept, and gives the saved card that paid. */
export async function keepCard(
  { tx, now }: Change,
  customerId: string,
  payment: Payment,
  approved: Approved,
): Promise<string | null> {
  const { merchantId, savedCardId } = payment;
  const { storedCard, card } = approved;
  if (!storedCard || !(payment.saveCard || savedCardId)) return savedCardId;
  const id = savedCardId ?? newId('card');
  if (!savedCardId) {
    const details = card ?? { brand: 'card', last4: '' };
    const removedAt = payment.cardForUpsellOnly ? now : null;
    await tx.savedCard.create({
      select: { id: true },
      data: { ...details, id, merchantId, customerId, ip: payment.ip, removedAt, createdAt: now },
    });
  }
  await keepToken(tx, { id, merchantId }, payment.gatewayAccountId, storedCard);
  return id;
}

/** Applies what the card's issuer or network said about trying it again. */
export async function heedDecline(
  { tx, now }: Change,
  savedCardId: string,
  decline: Declined,
): Promise<void> {
  const data = endsCard(decline) ? { blockedAt: now } : { retryAfter: retryAfter(decline, now) };
  await tx.savedCard.updateMany({ where: { id: savedCardId }, data });
}
