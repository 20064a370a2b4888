import type { User } from '@paggo/db';
import { z } from 'zod';
import { recordAudit } from '../audit/record-audit.ts';
import { email } from '../customers/buyer-input.ts';
import type { Deps } from '../platform/deps.ts';
import { line, optional, parseInput } from '../platform/input.ts';
import type { Limit } from '../platform/rate-limiter.ts';
import { Refusal, refuseField } from '../platform/refusal.ts';
import { type IssuedToken, issueToken } from './access-tokens.ts';
import { passwordMatches, typedPassword } from './passwords.ts';
import { spendCode } from './second-factor.ts';

const FAILURES_BY_EMAIL: Limit = { name: 'sign-in-email', times: 10, seconds: 900 };
const FAILURES_BY_ADDRESS: Limit = { name: 'sign-in-address', times: 50, seconds: 900 };

const signInInput = z.object({ email, password: typedPassword, code: optional(line(60)) });

export interface Visitor {
  ip: string;
  userAgent: string | null;
}

export async function beginSession(
  deps: Deps,
  { id, merchantId, email }: User,
  action: 'signIn' | 'acceptInvitation',
  { ip, userAgent }: Visitor,
): Promise<IssuedToken> {
  const session = await issueToken(deps, 'USER_SESSION', { merchantId, userId: id, userAgent });
  await recordAudit(deps, { merchantId, actorId: id, actorName: email, action, subjectId: null, ip });
  return session;
}

export async function signIn(deps: Deps, raw: unknown, visitor: Visitor): Promise<IssuedToken> {
  const input = parseInput(signInInput, raw);
  await deps.limiter.take(FAILURES_BY_ADDRESS, visitor.ip);
  await deps.limiter.take(FAILURES_BY_EMAIL, input.email);

  const user = await deps.db.user.findUnique({ where: { email: input.email, removedAt: null } });
  if (!(await passwordMatches(user?.passwordHash ?? null, input.password)) || !user) {
    throw new Refusal('INVALID_CREDENTIALS', 'The e-mail address or the password is wrong.');
  }
  await deps.limiter.giveBack(FAILURES_BY_ADDRESS, visitor.ip);
  await deps.limiter.giveBack(FAILURES_BY_EMAIL, input.email);

  if (user.totpEnabledAt) {
    if (!input.code) throw refuseField('TOTP_REQUIRED', 'code', 'Give the code from your authenticator app.');
    await spendCode(deps, user, input.code);
  }
  return beginSession(deps, user, 'signIn', visitor);
}
