import { type AccessToken, type Prisma, Role } from '@paggo/db';
import { isUniqueViolation } from '@paggo/db/errors';
import { z } from 'zod';
import { storedLocale } from '../customers/buyer.ts';
import { email } from '../customers/buyer-input.ts';
import { postNow } from '../merchants/post-now.ts';
import type { Deps } from '../platform/deps.ts';
import { hashSecret, newId } from '../platform/ids.ts';
import { id, line, parseInput } from '../platform/input.ts';
import { notFound, Refusal, refuseField } from '../platform/refusal.ts';
import { type IssuedToken, issueToken, linkExpired, spendLink } from './access-tokens.ts';
import { type MerchantActor, ownedBy } from './actor.ts';
import { hashPassword, newPassword } from './passwords.ts';
import { beginSession, type Visitor } from './sign-in.ts';
import { requireRoleHeld } from './team.ts';

export interface Invitation {
  id: string;
  email: string;
  role: Role;
  expiresAt: Date;
  merchantName: string;
}

type StoredInvitation = AccessToken & { merchant: { name: string } };

function invitationOf({
  id,
  invitedEmail,
  invitedRole,
  expiresAt,
  merchant,
}: StoredInvitation): Invitation[] {
  if (!invitedEmail || !invitedRole) return [];
  return [{ id, email: invitedEmail, role: invitedRole, expiresAt, merchantName: merchant.name }];
}

/** Those that can still be accepted, oldest first. */
export async function openInvitations(
  deps: Deps,
  where: Prisma.AccessTokenWhereInput,
): Promise<Invitation[]> {
  const stored = await deps.db.accessToken.findMany({
    where: { ...where, purpose: 'INVITATION', revokedAt: null, expiresAt: { gt: deps.realNow() } },
    include: { merchant: { select: { name: true } } },
    orderBy: { id: 'asc' },
  });
  return stored.flatMap(invitationOf);
}

export async function findInvitation(deps: Deps, token: string): Promise<Invitation | null> {
  return (await openInvitations(deps, { hash: hashSecret(token) }))[0] ?? null;
}

const inviteInput = z.object({ email, role: z.enum(Role) });

/** Answers alike whether or not the address belongs to another merchant's user. Only its reader finds out. */
export async function inviteUser(deps: Deps, actor: MerchantActor, raw: unknown): Promise<Invitation> {
  const { email: invitedEmail, role: invitedRole } = parseInput(inviteInput, raw);
  const { merchant } = actor;
  const merchantId = merchant.id;
  requireRoleHeld(actor, invitedRole);
  if (await deps.db.user.count({ where: { merchantId, email: invitedEmail } }))
    throw refuseField('ALREADY_IN_TEAM', 'email', 'This person is in your team already.');

  // Held by whoever invites, so that removing them also ends their invitations.
  const userId = actor.kind === 'user' ? actor.user.id : undefined;
  const { token } = await issueToken(deps, 'INVITATION', { merchantId, userId, invitedEmail, invitedRole });
  const hash = hashSecret(token);
  const revoke = (which: Prisma.AccessTokenWhereInput): Promise<unknown> =>
    deps.db.accessToken.updateMany({
      where: { ...which, merchantId, purpose: 'INVITATION', invitedEmail, revokedAt: null },
      data: { revokedAt: deps.realNow() },
    });
  const url = `${deps.site.adminUrl}/invitation?token=${token}`;
  const inviterName = actor.kind === 'user' ? actor.user.name : merchant.name;
  await postNow(deps, merchant, {
    to: invitedEmail,
    name: null,
    locale: storedLocale(merchant.locale),
    email: { template: 'invitation', inviterName, url },
  }).catch(async (error: unknown) => {
    await revoke({ hash });
    throw error;
  });
  await revoke({ hash: { not: hash } });
  const invitation = await findInvitation(deps, token);
  if (!invitation) throw linkExpired();
  return invitation;
}

export async function revokeInvitation(deps: Deps, actor: MerchantActor, raw: unknown): Promise<Invitation> {
  const where = { id: parseInput(z.object({ invitationId: id }), raw).invitationId, ...ownedBy(actor) };
  const [invitation] = await openInvitations(deps, where);
  if (!invitation) throw notFound('invitationId', 'invitation');
  await deps.db.accessToken.updateMany({ where, data: { revokedAt: deps.realNow() } });
  return invitation;
}

const acceptInput = z.object({ token: line(100), name: line(120), password: newPassword });

export async function acceptInvitation(deps: Deps, raw: unknown, visitor: Visitor): Promise<IssuedToken> {
  const { token, name, password } = parseInput(acceptInput, raw);
  const user = await deps.db
    .$transaction(async (tx) => {
      const {
        merchantId,
        invitedEmail: email,
        invitedRole: role,
      } = await spendLink(deps, tx, 'INVITATION', token);
      if (!email || !role) throw linkExpired();
      const passwordHash = await hashPassword(password);
      return tx.user.create({
        data: { id: newId('usr'), merchantId, email, name, role, passwordHash, createdAt: deps.realNow() },
      });
    })
    .catch((error: unknown) => {
      if (!isUniqueViolation(error)) throw error;
      throw new Refusal(
        'EMAIL_UNAVAILABLE',
        'Your address already has an account. Ask for an invitation to another.',
      );
    });
  return beginSession(deps, user, 'acceptInvitation', visitor);
}
