import { LOCALES } from '@paggo/core/vocabulary';
import type { User } from '@paggo/db';
import { z } from 'zod';
import type { Deps } from '../platform/deps.ts';
import { line, optional, parseInput } from '../platform/input.ts';
import { patched } from '../platform/patch.ts';
import type { UserActor } from './actor.ts';
import { confirmPassword, hashPassword, newPassword } from './passwords.ts';
import { revokeAccess } from './sessions.ts';

const profileInput = z.object({ name: line(120), locale: optional(z.enum(LOCALES)) });

export function updateProfile(deps: Deps, { user }: UserActor, raw: unknown): Promise<User> {
  return deps.db.user.update({ where: { id: user.id }, data: parseInput(profileInput, patched(user, raw)) });
}

/** Signs the user's other browsers out. */
export async function changePassword(
  deps: Deps,
  { user, sessionId }: UserActor,
  raw: unknown,
): Promise<User> {
  const input = parseInput(z.object({ newPassword }), raw);
  await confirmPassword(deps, user, raw);
  const passwordHash = await hashPassword(input.newPassword);
  return deps.db.$transaction(async (tx) => {
    await revokeAccess(deps, tx, user.id, sessionId);
    return tx.user.update({ where: { id: user.id }, data: { passwordHash } });
  });
}
