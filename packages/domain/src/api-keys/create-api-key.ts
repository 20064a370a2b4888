import type { ApiKey } from '@paggo/db';
import { z } from 'zod';
import { can, type MerchantActor, ownedBy, SCOPES } from '../accounts/actor.ts';
import type { Deps } from '../platform/deps.ts';
import { hashSecret, newId, newSecret } from '../platform/ids.ts';
import { line, parseInput, someOf } from '../platform/input.ts';
import { Refusal, refuseField } from '../platform/refusal.ts';
import { API_KEY_PREFIX } from './key-actor.ts';

const MAX_KEYS = 100;

const keyInput = z.object({
  name: line(80),
  scopes: someOf(SCOPES, 'Choose at least one scope.'),
});

export interface CreatedApiKey {
  apiKey: ApiKey;
  token: string;
}

export async function createApiKey(deps: Deps, actor: MerchantActor, raw: unknown): Promise<CreatedApiKey> {
  const input = parseInput(keyInput, raw);
  const scopes = SCOPES.filter((scope) => input.scopes.includes(scope));
  const beyond = scopes.filter((scope) => !can(actor, scope));
  if (beyond.length > 0) {
    throw refuseField('SCOPE_NOT_HELD', 'scopes', `You cannot give what you lack: ${beyond.join(', ')}.`);
  }
  if ((await deps.db.apiKey.count({ where: { ...ownedBy(actor), revokedAt: null } })) >= MAX_KEYS) {
    throw new Refusal('TOO_MANY_API_KEYS', `There can be ${MAX_KEYS} keys. Revoke one first.`);
  }

  const token = newSecret(`${API_KEY_PREFIX}${deps.site.mode}`);
  const apiKey = await deps.db.apiKey.create({
    data: {
      id: newId('key'),
      merchantId: actor.merchant.id,
      name: input.name,
      scopes,
      hash: hashSecret(token),
      hint: token.slice(-4),
      createdAt: deps.realNow(),
    },
  });
  return { apiKey, token };
}
