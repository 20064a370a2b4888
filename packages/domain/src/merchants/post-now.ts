import type { Merchant } from '@paggo/db';
import type { UserActor } from '../accounts/actor.ts';
import { storedLocale } from '../customers/buyer.ts';
import type { Letter } from '../messages/notice.ts';
import { postLetter } from '../messages/post-letter.ts';
import type { Deps } from '../platform/deps.ts';
import { newId } from '../platform/ids.ts';
import type { Limit } from '../platform/rate-limiter.ts';
import { Refusal } from '../platform/refusal.ts';

const ON_REQUEST: Limit = { name: 'mail-on-request', times: 30, seconds: 3600 };

/** For a message whose sender is waiting, and wants to hear what the mail server said. */
export async function postNow(deps: Deps, merchant: Merchant, letter: Letter): Promise<void> {
  await deps.limiter.take(ON_REQUEST, merchant.id);
  try {
    await postLetter(deps, merchant, newId('msg'), letter);
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    throw new Refusal('MAIL_FAILED', `The mail server did not take the message: ${cause}`);
  }
}

/** It goes only to whoever asks, so that it cannot be turned on strangers. */
export function sendTestEmail(deps: Deps, { merchant, user }: UserActor): Promise<void> {
  const locale = storedLocale(user.locale ?? merchant.locale);
  return postNow(deps, merchant, {
    to: user.email,
    name: user.name,
    locale,
    email: { template: 'testMessage' },
  });
}
