import { randomBytes } from 'node:crypto';
import type { User } from '@paggo/db';
import { Secret, TOTP } from 'otpauth';
import { z } from 'zod';
import type { Deps } from '../platform/deps.ts';
import { hashSecret } from '../platform/ids.ts';
import { line, parseInput } from '../platform/input.ts';
import type { Limit } from '../platform/rate-limiter.ts';
import { Refusal, refuseField } from '../platform/refusal.ts';
import type { UserActor } from './actor.ts';
import { confirmPassword } from './passwords.ts';
import { revokeAccess } from './sessions.ts';

const RECOVERY_CODES = 10;
const WRONG_CODES: Limit = { name: 'second-factor', times: 10, seconds: 3600 };

const codeInput = z.object({ code: line(60) });

function hashRecoveryCode(code: string): string {
  return hashSecret(code.replace(/[\s-]/g, '').toLowerCase());
}

/** Each code works once, which one statement decides: of two requests with the same code, one fails. */
async function spend(deps: Deps, { id, totpSecret }: User, code: string): Promise<boolean> {
  if (!totpSecret) return false;
  const totp = new TOTP({ secret: deps.vault.open(totpSecret) });
  const timestamp = deps.realNow().getTime();
  const token = code.replace(/\s/g, '');
  const drift = /^\d{6}$/.test(token) ? totp.validate({ token, timestamp, window: 1 }) : null;
  if (drift !== null) {
    const step = totp.counter({ timestamp }) + drift;
    const { count } = await deps.db.user.updateMany({
      where: { id, totpSecret, OR: [{ totpLastStep: null }, { totpLastStep: { lt: step } }] },
      data: { totpLastStep: step },
    });
    return count === 1;
  }
  const hash = hashRecoveryCode(code);
  const spent = await deps.db.$executeRaw`
    UPDATE users SET recovery_codes = array_remove(recovery_codes, ${hash})
    WHERE id = ${id} AND ${hash} = ANY(recovery_codes)`;
  return spent === 1;
}

/** Takes a code from the user's authenticator, or one of their recovery codes. */
export async function spendCode(deps: Deps, user: User, code: string): Promise<void> {
  await deps.limiter.take(WRONG_CODES, user.id);
  if (!(await spend(deps, user, code)))
    throw refuseField('INVALID_CODE', 'code', 'This code is wrong, or has been used.');
  await deps.limiter.giveBack(WRONG_CODES, user.id);
}

function refuseIfOn({ totpEnabledAt }: User): void {
  if (totpEnabledAt) throw new Refusal('TOTP_ALREADY_ON', 'The second factor is on already.');
}

export interface TotpSetup {
  secret: string;
  uri: string;
}

export async function startTotp(deps: Deps, { user }: UserActor, raw: unknown): Promise<TotpSetup> {
  await confirmPassword(deps, user, raw);
  refuseIfOn(user);
  const totp = new TOTP({ issuer: 'Paggo', label: user.email, secret: new Secret() });
  await deps.db.user.updateMany({
    where: { id: user.id, totpEnabledAt: null },
    data: { totpSecret: deps.vault.seal(totp.secret.base32), totpLastStep: null },
  });
  return { secret: totp.secret.base32, uri: totp.toString() };
}

/** Turns the second factor on, signs the user's other browsers out, and gives their recovery codes. */
export async function confirmTotp(
  deps: Deps,
  { user, sessionId }: UserActor,
  raw: unknown,
): Promise<string[]> {
  refuseIfOn(user);
  await spendCode(deps, user, parseInput(codeInput, raw).code);
  const codes = Array.from({ length: RECOVERY_CODES }, () =>
    randomBytes(10)
      .toString('hex')
      .replace(/(.{5})(?=.)/g, '$1-'),
  );
  await deps.db.$transaction(async (tx) => {
    await tx.user.update({
      where: { id: user.id },
      data: {
        totpEnabledAt: deps.realNow(),
        totpSecret: user.totpSecret,
        recoveryCodes: codes.map(hashRecoveryCode),
      },
    });
    await revokeAccess(deps, tx, user.id, sessionId);
  });
  return codes;
}

export const NO_SECOND_FACTOR = {
  totpSecret: null,
  totpEnabledAt: null,
  totpLastStep: null,
  recoveryCodes: [],
};

export async function disableTotp(deps: Deps, { user }: UserActor, raw: unknown): Promise<User> {
  const { code } = parseInput(codeInput, raw);
  await confirmPassword(deps, user, raw);
  await spendCode(deps, user, code);
  return deps.db.user.update({ where: { id: user.id }, data: NO_SECOND_FACTOR });
}
