import { type Prisma, Role, type User } from '@paggo/db';
import { z } from 'zod';
import { lockMerchant } from '../merchants/update-settings.ts';
import { change } from '../platform/change.ts';
import type { Deps } from '../platform/deps.ts';
import { id, parseInput } from '../platform/input.ts';
import { notFound, Refusal, refuseField } from '../platform/refusal.ts';
import { can, type MerchantActor, ownedBy, ROLE_SCOPES } from './actor.ts';
import { NO_SECOND_FACTOR } from './second-factor.ts';
import { revokeAccess } from './sessions.ts';

/** Otherwise a narrow API key could make itself an owner. */
export function requireRoleHeld(actor: MerchantActor, role: Role): void {
  if (!ROLE_SCOPES[role].every((scope) => can(actor, scope)))
    throw refuseField('SCOPE_NOT_HELD', 'role', `The role ${role} allows more than you may do yourself.`);
}

function changeUser(
  deps: Deps,
  actor: MerchantActor,
  userId: string,
  data: Prisma.UserUpdateInput,
): Promise<User> {
  const team = { ...ownedBy(actor), removedAt: null };
  return change(deps, actor.merchant, async (change) => {
    const { tx } = change;
    await lockMerchant(change);
    const before = await tx.user.findUnique({ where: { id: userId, ...team } });
    if (!before) throw notFound('userId', 'user');
    requireRoleHeld(actor, before.role);
    const user = await tx.user.update({ where: { id: userId }, data });
    if ((await tx.user.count({ where: { ...team, role: 'OWNER' } })) === 0)
      throw new Refusal('LAST_OWNER', 'An account needs an owner. Make someone else an owner first.');

    if (user.removedAt) await revokeAccess(deps, tx, userId);
    else if (user.role !== 'OWNER')
      await tx.accessToken.updateMany({
        where: { userId, purpose: 'INVITATION', revokedAt: null },
        data: { revokedAt: deps.realNow() },
      });
    return user;
  });
}

export function setUserRole(deps: Deps, actor: MerchantActor, raw: unknown): Promise<User> {
  const { userId, role } = parseInput(z.object({ userId: id, role: z.enum(Role) }), raw);
  requireRoleHeld(actor, role);
  return changeUser(deps, actor, userId, { role });
}

/** Their address is given up, so that they can be invited again, here or elsewhere. */
export function removeUser(deps: Deps, actor: MerchantActor, raw: unknown): Promise<User> {
  const { userId } = parseInput(z.object({ userId: id }), raw);
  return changeUser(deps, actor, userId, {
    ...NO_SECOND_FACTOR,
    email: `${userId}@removed.invalid`,
    passwordHash: null,
    removedAt: deps.realNow(),
  });
}
