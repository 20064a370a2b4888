import { API_KEY_PREFIX, actorOfKey } from '../api-keys/key-actor.ts';
import type { Deps } from '../platform/deps.ts';
import { hashSecret } from '../platform/ids.ts';
import { type Actor, ROLE_SCOPES } from './actor.ts';

/** Null for a token that is unknown, expired or revoked. */
export async function authenticate(deps: Deps, token: string): Promise<Actor | null> {
  if (token.startsWith(API_KEY_PREFIX)) return actorOfKey(deps, token);
  const session = await deps.db.accessToken.findUnique({
    where: { hash: hashSecret(token), revokedAt: null, expiresAt: { gt: deps.realNow() } },
    include: { merchant: true, user: true },
  });
  if (!session) return null;
  const { merchant, user, customerId, purpose, id: sessionId } = session;
  if (purpose === 'USER_SESSION' && user && !user.removedAt) {
    return { kind: 'user', merchant, user, sessionId, scopes: ROLE_SCOPES[user.role] };
  }
  return purpose === 'BUYER_SESSION' && customerId
    ? { kind: 'buyer', merchant, customerId, sessionId }
    : null;
}
