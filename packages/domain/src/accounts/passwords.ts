import { hash, verify } from '@node-rs/argon2';
import type { User } from '@paggo/db';
import { z } from 'zod';
import type { Deps } from '../platform/deps.ts';
import { parseInput } from '../platform/input.ts';
import type { Limit } from '../platform/rate-limiter.ts';
import { refuseField } from '../platform/refusal.ts';

const WRONG_PASSWORDS: Limit = { name: 'confirm-password', times: 10, seconds: 900 };

export const typedPassword = z.string().max(200, 'Use at most 200 characters.');
export const newPassword = typedPassword.min(8, 'Use at least 8 characters.');

/** Argon2id with OWASP's parameters, which are the library's defaults. */
export function hashPassword(password: string): Promise<string> {
  return hash(password.normalize('NFKC'));
}

/** Takes as long without a hash as with one, so that timing does not tell which addresses are known. */
export async function passwordMatches(passwordHash: string | null, password: string): Promise<boolean> {
  if (passwordHash) return verify(passwordHash, password.normalize('NFKC'));
  await hashPassword(password);
  return false;
}

/** For what a browser that was left signed in must not be enough to do. */
export async function confirmPassword(deps: Deps, user: User, raw: unknown): Promise<void> {
  const { password } = parseInput(z.object({ password: typedPassword }), raw);
  await deps.limiter.take(WRONG_PASSWORDS, user.id);
  if (!(await passwordMatches(user.passwordHash, password)))
    throw refuseField('WRONG_PASSWORD', 'password', 'This is not your password.');
  await deps.limiter.giveBack(WRONG_PASSWORDS, user.id);
}
