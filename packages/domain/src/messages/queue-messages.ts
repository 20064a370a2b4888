import type { Event } from '@paggo/db';
import type { Deps } from '../platform/deps.ts';
import type { Work } from '../platform/work.ts';
import { NOTICES } from './notices.ts';

export async function queueMessages(deps: Deps, events: Event[]): Promise<Work[]> {
  const messages = events.flatMap((event) =>
    Object.entries(NOTICES)
      .filter(
        ([, notice]) => notice.on.some((type) => type === event.type) && (notice.applies?.(event) ?? true),
      )
      .map(([template]) => ({
        id: `${template}-${event.id}`,
        merchantId: event.merchantId,
        eventId: event.id,
        template,
        dueAt: event.createdAt,
        createdAt: event.createdAt,
      })),
  );
  if (messages.length > 0) await deps.db.message.createMany({ data: messages, skipDuplicates: true });
  return [...new Set(messages.map(({ merchantId }) => merchantId))].map((id) => ({ kind: 'outbox', id }));
}
