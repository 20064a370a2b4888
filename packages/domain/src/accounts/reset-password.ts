import type { User } from '@paggo/db';
import { z } from 'zod';
import { recordAudit } from '../audit/record-audit.ts';
import { email } from '../customers/buyer-input.ts';
import type { Deps } from '../platform/deps.ts';
import { newId } from '../platform/ids.ts';
import { line, parseInput } from '../platform/input.ts';
import type { Limit } from '../platform/rate-limiter.ts';
import { linkExpired, spendLink } from './access-tokens.ts';
import { hashPassword, newPassword } from './passwords.ts';
import { revokeAccess } from './sessions.ts';

const BY_ADDRESS: Limit = { name: 'reset-address', times: 20, seconds: 900 };
const BY_EMAIL: Limit = { name: 'reset-email', times: 3, seconds: 900 };

/** Known or not, an address meets the same limits, runs the same one statement and gets the same answer. */
export async function requestPasswordReset(deps: Deps, raw: unknown, ip: string): Promise<string> {
  const input = parseInput(z.object({ email }), raw);
  await deps.limiter.take(BY_ADDRESS, ip);
  await deps.limiter.take(BY_EMAIL, input.email);
  await deps.db.$executeRaw`
    INSERT INTO events (id, merchant_id, type, data, wakes, created_at)
    SELECT ${newId('evt')}, merchant_id, 'user.reset_requested', jsonb_build_object('userId', id), '{}', ${deps.realNow()}
    FROM users WHERE email = ${input.email} AND removed_at IS NULL`;
  return input.email;
}

const resetInput = z.object({ token: line(100), password: newPassword });

/** Ends every session and begins none, so that a mailbox alone does not get past the second factor. */
export async function resetPassword(deps: Deps, raw: unknown, ip: string): Promise<User> {
  const input = parseInput(resetInput, raw);
  const user = await deps.db.$transaction(async (tx) => {
    const { userId } = await spendLink(deps, tx, 'PASSWORD_RESET', input.token);
    if (!userId) throw linkExpired();
    await revokeAccess(deps, tx, userId);
    return tx.user.update({
      where: { id: userId },
      data: { passwordHash: await hashPassword(input.password) },
    });
  });
  const { merchantId, id } = user;
  await recordAudit(deps, {
    merchantId,
    actorId: id,
    actorName: user.email,
    action: 'resetPassword',
    subjectId: id,
    ip,
  });
  return user;
}
