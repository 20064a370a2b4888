import { z } from 'zod';
import { adapterFor } from '../gateways/connection.ts';
import type { Deps } from '../platform/deps.ts';
import { id, parseInput } from '../platform/input.ts';
import type { Limit } from '../platform/rate-limiter.ts';
import { notFound } from '../platform/refusal.ts';

const SESSIONS_BY_ADDRESS: Limit = { name: 'card-session', times: 30, seconds: 600 };

/** The short-lived settings that a gateway's script needs for 3-D Secure. Empty where it has none. */
export async function openCardSession(deps: Deps, raw: unknown, ip: string): Promise<Record<string, string>> {
  const { gatewayAccountId } = parseInput(z.object({ gatewayAccountId: id }), raw);
  await deps.limiter.take(SESSIONS_BY_ADDRESS, ip);
  const account = await deps.db.gatewayAccount.findUnique({
    where: { id: gatewayAccountId, enabled: true, removedAt: null },
  });
  if (!account) throw notFound('gatewayAccountId', 'gateway account');
  return (await adapterFor(deps, account).browserSession?.()) ?? {};
}
