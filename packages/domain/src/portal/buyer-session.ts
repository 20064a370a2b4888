import { z } from 'zod';
import { type IssuedToken, issueToken } from '../accounts/access-tokens.ts';
import type { BuyerActor } from '../accounts/actor.ts';
import type { Deps } from '../platform/deps.ts';
import { hashSecret } from '../platform/ids.ts';
import { id, parseInput } from '../platform/input.ts';
import { refuseField } from '../platform/refusal.ts';

const redeemInput = z.object({ token: id });

export interface BuyerSession extends IssuedToken {
  sellerId: string;
}

/** Spends an e-mailed link on a session. Of rival requests, one gets it. */
export async function redeemPortalLink(
  deps: Deps,
  raw: unknown,
  userAgent: string | null,
): Promise<BuyerSession> {
  const { token } = parseInput(redeemInput, raw);
  const now = deps.realNow();
  const [link] = await deps.db.$queryRaw<{ merchantId: string; customerId: string }[]>`
    UPDATE access_tokens t SET revoked_at = ${now} FROM customers c
    WHERE t.hash = ${hashSecret(token)} AND t.purpose = 'PORTAL_LINK' AND t.revoked_at IS NULL AND t.expires_at > ${now}
      AND c.id = t.customer_id AND c.anonymised_at IS NULL
    RETURNING t.merchant_id AS "merchantId", t.customer_id AS "customerId"`;
  if (!link)
    throw refuseField('LINK_EXPIRED', 'token', 'This link has expired or was used. Ask for a new one.');
  return { ...(await issueToken(deps, 'BUYER_SESSION', { ...link, userAgent })), sellerId: link.merchantId };
}

export async function leavePortal(deps: Deps, { sessionId }: BuyerActor): Promise<void> {
  await deps.db.accessToken.updateMany({ where: { id: sessionId }, data: { revokedAt: deps.realNow() } });
}
