import { after } from '@paggo/core/calendar';
import { LONGEST_CAP_WINDOW, triesLeft } from '@paggo/core/card-retries';
import type { CardToken, SavedCard } from '@paggo/db';
import type { NewCard, StoredCard } from '@paggo/gateways/port';
import { z } from 'zod';
import type { Change } from '../platform/change.ts';

export interface TypedCardToken {
  gatewayAccountId: string;
  token: string;
  brand: string | null;
}

export interface SavedCardSource {
  kind: 'saved';
  savedCard: SavedCard;
  tokens: CardToken[];
  /** How many more declines the card networks allow now. */
  triesLeft: number;
}

/** A card, as the tokens that different gateway accounts have for it. */
export type CardSource = { kind: 'new'; tokens: TypedCardToken[] } | SavedCardSource;

const storedContext = z.record(z.string(), z.string());

export function tokenHolders(card: CardSource): string[] {
  return card.tokens.map((token) => token.gatewayAccountId);
}

export function cardAt(
  card: CardSource | null,
  accountId: string,
): NewCard | ({ kind: 'stored' } & StoredCard) {
  const isHere = (token: { gatewayAccountId: string }): boolean => token.gatewayAccountId === accountId;
  const typed = card?.kind === 'new' && card.tokens.find(isHere);
  if (typed) return { kind: 'new', token: typed.token, brand: typed.brand };
  const kept = card?.kind === 'saved' && card.tokens.find(isHere);
  if (!kept) throw new Error(`The card has no token at account ${accountId}.`);
  return {
    kind: 'stored',
    token: kept.token,
    customerId: kept.gatewayCustomerId,
    context: storedContext.parse(kept.context),
  };
}

export async function findSavedCard(
  { tx, now }: Pick<Change, 'tx' | 'now'>,
  customerId: string,
  id: string,
  { evenIfRemoved = false } = {},
): Promise<SavedCardSource | null> {
  const found = await tx.savedCard.findUnique({
    where: { id, customerId, removedAt: evenIfRemoved ? undefined : null },
    include: {
      tokens: true,
      payments: {
        where: { status: 'DECLINED', createdAt: { gt: after(now, -LONGEST_CAP_WINDOW) } },
        select: { createdAt: true },
      },
    },
  });
  if (!found) return null;
  const { tokens, payments, ...savedCard } = found;
  const declinedAt = payments.map((payment) => payment.createdAt);
  return { kind: 'saved', savedCard, tokens, triesLeft: triesLeft({ ...savedCard, declinedAt }, now) };
}
