import type { ApiKey } from '@paggo/db';
import { z } from 'zod';
import { type MerchantActor, ownedBy } from '../accounts/actor.ts';
import type { Deps } from '../platform/deps.ts';
import { id, parseInput } from '../platform/input.ts';
import { notFound } from '../platform/refusal.ts';

const revokeInput = z.object({ apiKeyId: id });

export async function revokeApiKey(deps: Deps, actor: MerchantActor, raw: unknown): Promise<ApiKey> {
  const where = { id: parseInput(revokeInput, raw).apiKeyId, ...ownedBy(actor) };
  await deps.db.apiKey.updateMany({
    where: { ...where, revokedAt: null },
    data: { revokedAt: deps.realNow() },
  });
  const apiKey = await deps.db.apiKey.findUnique({ where });
  if (!apiKey) throw notFound('apiKeyId', 'API key');
  return apiKey;
}
