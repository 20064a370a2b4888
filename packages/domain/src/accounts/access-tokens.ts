import { after, DAY, HOUR, MINUTE } from '@paggo/core/calendar';
import type { AccessToken, Role, TokenPurpose, Tx } from '@paggo/db';
import type { Deps } from '../platform/deps.ts';
import { hashSecret, newId, newSecret } from '../platform/ids.ts';
import { Refusal } from '../platform/refusal.ts';

export const TOKEN_KINDS: Record<TokenPurpose, { prefix: string; lifetime: number }> = {
  USER_SESSION: { prefix: 'pgs', lifetime: 14 * DAY },
  BUYER_SESSION: { prefix: 'pgb', lifetime: 30 * DAY },
  PORTAL_LINK: { prefix: 'pgl', lifetime: 30 * MINUTE },
  PASSWORD_RESET: { prefix: 'pgr', lifetime: HOUR },
  INVITATION: { prefix: 'pgi', lifetime: 7 * DAY },
};

export interface TokenHolder {
  merchantId: string;
  userId?: string;
  customerId?: string;
  userAgent?: string | null;
  invitedEmail?: string;
  invitedRole?: Role;
}

export interface IssuedToken {
  token: string;
  expiresAt: Date;
}

export async function issueToken(
  deps: Deps,
  purpose: TokenPurpose,
  holder: TokenHolder,
  lifetime: number = TOKEN_KINDS[purpose].lifetime,
): Promise<IssuedToken> {
  const token = newSecret(TOKEN_KINDS[purpose].prefix);
  const createdAt = deps.realNow();
  const expiresAt = after(createdAt, lifetime);
  await deps.db.accessToken.create({
    data: { ...holder, id: newId('tok'), purpose, hash: hashSecret(token), expiresAt, createdAt },
    select: { id: true },
  });
  return { token, expiresAt };
}

export function linkExpired(): Refusal {
  return new Refusal('LINK_EXPIRED', 'This link has expired or has been used. Ask for a new one.');
}

/** Uses up a mailed link. Of two requests with the same one, only the first gets it. */
export async function spendLink(
  deps: Deps,
  tx: Tx,
  purpose: TokenPurpose,
  token: string,
): Promise<AccessToken> {
  const now = deps.realNow();
  const [link] = await tx.accessToken.updateManyAndReturn({
    where: { hash: hashSecret(token), purpose, revokedAt: null, expiresAt: { gt: now } },
    data: { revokedAt: now },
  });
  if (!link) throw linkExpired();
  return link;
}
