import type { Event } from '@paggo/db';
import { EVENT_DATA } from '../events/event-types.ts';
import type { Deps } from '../platform/deps.ts';
import type { Work } from '../platform/work.ts';
import { purchaseEvent, TRACKED_ORDER } from './purchase-event.ts';

/** A reaction of the relay: queues a report to Meta for each checkout whose money has come. */
export async function queueConversions(deps: Deps, events: Event[]): Promise<Work[]> {
  const orderIds = events.flatMap(({ type, data, orderId }) =>
    type === 'order.paid' && orderId && EVENT_DATA[type].parse(data).amount > 0 ? [orderId] : [],
  );
  if (orderIds.length === 0) return [];
  const orders = await deps.db.order.findMany({
    where: {
      id: { in: orderIds },
      kind: 'PURCHASE',
      merchant: { metaPixelId: { not: null }, metaAccessToken: { not: null } },
    },
    include: TRACKED_ORDER,
  });
  const data = orders
    .filter((order) => purchaseEvent(deps.site, order))
    .map(({ id, merchantId, paidAt, createdAt }) => {
      const at = paidAt ?? createdAt;
      return { orderId: id, merchantId, dueAt: at, createdAt: at };
    });
  if (data.length > 0) await deps.db.adConversion.createMany({ data, skipDuplicates: true });
  return data.map(({ orderId }) => ({ kind: 'ad-conversion', id: orderId }));
}
