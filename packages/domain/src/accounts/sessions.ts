import { after, DAY, earliest } from '@paggo/core/calendar';
import type { AccessToken, Prisma } from '@paggo/db';
import { z } from 'zod';
import type { Deps } from '../platform/deps.ts';
import { id, parseInput } from '../platform/input.ts';
import { notFound } from '../platform/refusal.ts';
import { TOKEN_KINDS } from './access-tokens.ts';
import type { UserActor } from './actor.ts';

const LONGEST_SESSION = 90 * DAY;

export function openSessionsOf(deps: Deps, userId: string): Prisma.AccessTokenWhereInput {
  return { userId, purpose: 'USER_SESSION', revokedAt: null, expiresAt: { gt: deps.realNow() } };
}

/** The token stays the same, so requests that are under way in other tabs are not signed out. */
export async function refreshSession(deps: Deps, { sessionId }: UserActor): Promise<AccessToken> {
  const { createdAt } = await deps.db.accessToken.findUniqueOrThrow({ where: { id: sessionId } });
  const expiresAt = earliest(
    after(deps.realNow(), TOKEN_KINDS.USER_SESSION.lifetime),
    after(createdAt, LONGEST_SESSION),
  );
  return deps.db.accessToken.update({ where: { id: sessionId }, data: { expiresAt } });
}

export async function revokeSession(deps: Deps, { user }: UserActor, raw: unknown): Promise<AccessToken> {
  const input = parseInput(z.object({ id }), raw);
  const [session] = await deps.db.accessToken.updateManyAndReturn({
    where: { id: input.id, userId: user.id, purpose: 'USER_SESSION' },
    data: { revokedAt: deps.realNow() },
  });
  if (!session) throw notFound('id', 'session');
  return session;
}

/** Ends a user's sessions, their unused links and the invitations that they sent. */
export async function revokeAccess(
  deps: Deps,
  db: Prisma.TransactionClient,
  userId: string,
  keptSessionId?: string,
): Promise<void> {
  await db.accessToken.updateMany({
    where: { userId, revokedAt: null, id: { not: keptSessionId } },
    data: { revokedAt: deps.realNow() },
  });
}
