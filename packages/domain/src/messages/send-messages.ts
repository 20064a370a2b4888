import { delayAfter, UNKNOWN_OUTCOME } from '@paggo/core/backoff';
import { after, DAY, SECOND } from '@paggo/core/calendar';
import type { Message } from '@paggo/db';
import pLimit from 'p-limit';
import { merchantNow } from '../platform/clock.ts';
import type { Deps } from '../platform/deps.ts';
import { lookAgain, type NextLook } from '../platform/work.ts';
import { EVENT_FILE, type EventFile } from './notice.ts';
import { NOTICES } from './notices.ts';
import { postLetter } from './post-letter.ts';

const KEEP_TRYING = 7 * DAY;
const BATCH = 100;
/** The size of the SMTP pool. */
const SENT_AT_ONCE = 5;
/** No message starts later than this into a round, so that what it says is fresh and a worker can stop soon. */
const ROUND = 5 * SECOND;

type DueMessage = Message & { event: EventFile };

/** A failure is stored, not thrown: it must not hold up the others, and its words may hold an address, which no history may. */
async function sendMessage(deps: Deps, { id, template, createdAt, event }: DueMessage): Promise<void> {
  const now = merchantNow(deps, event.merchant);
  let result: Partial<Message>;
  try {
    const letters = (await NOTICES[template]?.compose(deps, event)) ?? [];
    for (const [index, letter] of letters.entries())
      await postLetter(deps, event.merchant, `${id}.${index}`, letter);
    result = { dueAt: null, failure: null, sentAt: letters.length > 0 ? now : null };
  } catch (error) {
    const waited = now.getTime() - createdAt.getTime();
    const failure = (error instanceof Error ? error.message : String(error)).replace(/\S+@\S+/g, '[address]');
    deps.log.warn({ messageId: id, failure }, 'a message could not be sent');
    result = {
      dueAt: waited < KEEP_TRYING ? after(now, delayAfter(waited, UNKNOWN_OUTCOME)) : null,
      failure,
    };
  }
  await deps.db.message.updateMany({ where: { id }, data: result });
}

/** Sends a round of a merchant's due messages: several customers' at once, and each customer's in turn. */
export async function sendMessages(deps: Deps, merchantId: string): Promise<NextLook> {
  const { db } = deps;
  const merchant = await db.merchant.findUnique({ where: { id: merchantId } });
  if (!merchant) return null;
  const due = await db.message.findMany({
    where: { merchantId, dueAt: { lte: merchantNow(deps, merchant) } },
    include: { event: { include: EVENT_FILE } },
    orderBy: [{ dueAt: 'asc' }, { eventId: 'asc' }, { id: 'asc' }],
    take: BATCH,
  });

  const lanes = new Map<string, DueMessage[]>();
  for (const message of due) {
    const lane = message.event.customerId ?? message.id;
    lanes.set(lane, [...(lanes.get(lane) ?? []), message]);
  }
  const endsAt = performance.now() + ROUND;
  await pLimit(SENT_AT_ONCE).map(lanes.values(), async (lane) => {
    for (const message of lane) if (performance.now() < endsAt) await sendMessage(deps, message);
  });

  const next = await db.message.findFirst({
    where: { merchantId, dueAt: { not: null } },
    select: { dueAt: true, merchant: true },
    orderBy: { dueAt: 'asc' },
  });
  return next && lookAgain(deps, next.merchant, next.dueAt, 'Next message');
}
