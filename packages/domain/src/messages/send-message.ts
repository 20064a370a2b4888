import { delayAfter, UNKNOWN_OUTCOME } from '@paggo/core/backoff';
import { after, DAY } from '@paggo/core/calendar';
import { merchantNow } from '../platform/clock.ts';
import type { Deps } from '../platform/deps.ts';
import { lookAgain, type NextLook } from '../platform/work.ts';
import { EVENT_FILE } from './notice.ts';
import { NOTICES } from './notices.ts';
import { postLetter } from './post-letter.ts';

const KEEP_TRYING = 7 * DAY;

/** A failure is stored, not thrown: a mail server's words may hold the address, which no history may. */
export async function sendMessage(deps: Deps, id: string): Promise<NextLook> {
  const message = await deps.db.message.findUnique({
    where: { id, dueAt: { not: null } },
    include: { event: { include: EVENT_FILE } },
  });
  if (!message) return null;
  const { event } = message;
  const { merchant } = event;
  const now = merchantNow(deps, merchant);
  const letters = (await NOTICES[message.template]?.compose(deps, event)) ?? [];

  try {
    for (const [index, letter] of letters.entries())
      await postLetter(deps, merchant, `${id}.${index}`, letter);
  } catch (error) {
    const waited = now.getTime() - message.createdAt.getTime();
    const dueAt = waited < KEEP_TRYING ? after(now, delayAfter(waited, UNKNOWN_OUTCOME)) : null;
    const failure = (error instanceof Error ? error.message : String(error)).replace(/\S+@\S+/g, '[address]');
    deps.log.warn({ messageId: id, failure }, 'a message could not be sent');
    await deps.db.message.updateMany({ where: { id }, data: { dueAt, failure } });
    return lookAgain(deps, merchant, dueAt, 'Try sending again');
  }
  await deps.db.message.updateMany({
    where: { id },
    data: { dueAt: null, failure: null, sentAt: letters.length > 0 ? now : null },
  });
  return null;
}
