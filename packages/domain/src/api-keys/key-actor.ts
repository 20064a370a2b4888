import { after, MINUTE } from '@paggo/core/calendar';
import type { ApiKey } from '@paggo/db';
import { type ApiKeyActor, SCOPES, type Scope } from '../accounts/actor.ts';
import type { Deps } from '../platform/deps.ts';
import { hashSecret } from '../platform/ids.ts';

export const API_KEY_PREFIX = 'pgk_';

export function scopesOf(apiKey: Pick<ApiKey, 'scopes'>): Scope[] {
  return SCOPES.filter((scope) => apiKey.scopes.includes(scope));
}

export async function actorOfKey(deps: Deps, token: string): Promise<ApiKeyActor | null> {
  const apiKey = await deps.db.apiKey.findUnique({
    where: { hash: hashSecret(token), revokedAt: null },
    include: { merchant: true },
  });
  if (!apiKey) return null;
  const { id, name, merchant, lastUsedAt } = apiKey;
  const now = deps.realNow();
  // To the minute, so that a busy key's requests do not queue for its row.
  if (!lastUsedAt || after(lastUsedAt, MINUTE) < now)
    await deps.db.apiKey.updateMany({ where: { id, lastUsedAt }, data: { lastUsedAt: now } });
  return { kind: 'apiKey', merchant, scopes: scopesOf(apiKey), apiKey: { id, name } };
}
