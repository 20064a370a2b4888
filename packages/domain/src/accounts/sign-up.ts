import { parseTimezone } from '@paggo/core/calendar';
import { LOCALES } from '@paggo/core/vocabulary';
import { isUniqueViolation } from '@paggo/db/errors';
import { z } from 'zod';
import { email } from '../customers/buyer-input.ts';
import type { Deps } from '../platform/deps.ts';
import { newId } from '../platform/ids.ts';
import { currency, line, optional, parseInput, readWith } from '../platform/input.ts';
import type { Limit } from '../platform/rate-limiter.ts';
import { Refusal, refuseField } from '../platform/refusal.ts';
import { type IssuedToken, issueToken } from './access-tokens.ts';
import { hashPassword, newPassword } from './passwords.ts';
import type { Visitor } from './sign-in.ts';

/** Sign-up cannot hide that an address is taken, so few may be tried. */
const SIGN_UPS: Limit = { name: 'sign-up', times: 60, seconds: 3600 };

export const timezone = readWith(parseTimezone, 'Use an IANA time zone, such as America/Sao_Paulo.');

const signUpInput = z.object({
  name: line(120),
  email,
  password: newPassword,
  timezone: optional(timezone),
  currency: optional(currency),
  locale: optional(z.enum(LOCALES)),
});

/** Makes a merchant with its owner, whether or not sign-up is open. */
export async function createMerchant(
  deps: Deps,
  raw: unknown,
): Promise<{ merchantId: string; userId: string }> {
  const input = parseInput(signUpInput, raw);
  const ids = { merchantId: newId('mer'), userId: newId('usr') };
  const createdAt = deps.realNow();
  const passwordHash = await hashPassword(input.password);
  try {
    await deps.db.merchant.create({
      data: {
        id: ids.merchantId,
        name: input.name,
        timezone: input.timezone ?? undefined,
        currency: input.currency ?? undefined,
        locale: input.locale ?? undefined,
        createdAt,
        users: {
          create: {
            id: ids.userId,
            email: input.email,
            name: input.name,
            role: 'OWNER',
            passwordHash,
            createdAt,
          },
        },
      },
    });
  } catch (error) {
    if (!isUniqueViolation(error)) throw error;
    throw refuseField(
      'EMAIL_UNAVAILABLE',
      'email',
      'This e-mail address cannot be used. Sign in, or use another.',
    );
  }
  return ids;
}

export async function signUp(deps: Deps, raw: unknown, { ip, userAgent }: Visitor): Promise<IssuedToken> {
  if (!deps.site.signUpOpen) throw new Refusal('SIGN_UP_CLOSED', 'Sign-up is closed on this installation.');
  await deps.limiter.take(SIGN_UPS, ip);
  return issueToken(deps, 'USER_SESSION', { ...(await createMerchant(deps, raw)), userAgent });
}
