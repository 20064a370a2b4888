import { after, DAY, HOUR, MINUTE } from '@paggo/core/calendar';
import type { TokenPurpose } from '@paggo/db';
import type { Deps } from '../platform/deps.ts';
import { hashSecret, newId, newSecret } from '../platform/ids.ts';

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
