import { z } from 'zod';
import { email } from '../customers/buyer-input.ts';
import type { Deps } from '../platform/deps.ts';
import { parseInput } from '../platform/input.ts';
import type { Limit } from '../platform/rate-limiter.ts';
import { Refusal } from '../platform/refusal.ts';
import { type IssuedToken, issueToken } from './access-tokens.ts';
import { passwordMatches } from './passwords.ts';

const FAILURES_BY_EMAIL: Limit = { name: 'sign-in-email', times: 10, seconds: 900 };
const FAILURES_BY_ADDRESS: Limit = { name: 'sign-in-address', times: 50, seconds: 900 };

const signInInput = z.object({ email, password: z.string().max(200, 'Use at most 200 characters.') });

export async function signIn(
  deps: Deps,
  raw: unknown,
  caller: { ip: string; userAgent: string | null },
): Promise<IssuedToken> {
  const input = parseInput(signInInput, raw);
  await deps.limiter.take(FAILURES_BY_ADDRESS, caller.ip);
  await deps.limiter.take(FAILURES_BY_EMAIL, input.email);

  const user = await deps.db.user.findUnique({ where: { email: input.email, removedAt: null } });
  if (!(await passwordMatches(user?.passwordHash ?? null, input.password)) || !user) {
    throw new Refusal('INVALID_CREDENTIALS', 'The e-mail address or the password is wrong.');
  }
  await deps.limiter.giveBack(FAILURES_BY_ADDRESS, caller.ip);
  await deps.limiter.giveBack(FAILURES_BY_EMAIL, input.email);
  return issueToken(deps, 'USER_SESSION', {
    merchantId: user.merchantId,
    userId: user.id,
    userAgent: caller.userAgent,
  });
}
