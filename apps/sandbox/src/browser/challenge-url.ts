import type { Account } from '../accounts/account.ts';
import type { Charge } from '../accounts/charge.ts';

/** The bank's 3-D Secure page for a charge. With a return address it redirects there; otherwise it tells its parent. */
export function challengeUrl(account: Account, charge: Charge, returnUrl?: string): string {
  const query = new URLSearchParams({
    account: account.id,
    charge: charge.id,
    ...(returnUrl && { returnUrl }),
  });
  return `${account.origin}/browser/challenge?${query}`;
}
