import type { Event, Tx } from '@paggo/db';
import type { Deps } from '../platform/deps.ts';
import { newId } from '../platform/ids.ts';
import type { Work } from '../platform/work.ts';
import { isPublished } from './published-types.ts';
import { takeSnapshots } from './snapshots.ts';

function merchantsOf(events: Event[]): string[] {
  return [...new Set(events.map((event) => event.merchantId))];
}

/** Only the relay numbers events, a batch in one commit. So no number shows before all lower ones do. */
async function stamp(tx: Tx, events: Event[]): Promise<void> {
  const counters = await tx.$queryRaw<{ id: string; last: bigint | null }[]>`
    SELECT m.id, (SELECT max(sequence) FROM events WHERE merchant_id = m.id) AS last
    FROM unnest(${merchantsOf(events)}::text[]) m(id)`;
  const last = new Map(counters.map((counter) => [counter.id, Number(counter.last)]));
  const snapshotOf = await takeSnapshots(tx, events);
  const stamps = events.map((event) => {
    const sequence = (last.get(event.merchantId) ?? 0) + 1;
    last.set(event.merchantId, sequence);
    return { id: event.id, sequence, snapshot: snapshotOf(event) };
  });
  await tx.$executeRaw`
    UPDATE events SET sequence = stamp.sequence, snapshot = stamp.snapshot
    FROM jsonb_to_recordset(${JSON.stringify(stamps)}::jsonb) stamp(id text, sequence bigint, snapshot jsonb)
    WHERE events.id = stamp.id AND events.sequence IS NULL`;
}

/** A reaction of the relay: numbers the events that partners see, and queues their deliveries. */
export async function publishEvents({ db }: Deps, events: Event[]): Promise<Work[]> {
  const published = events.filter((event) => isPublished(event.type));
  if (published.length === 0) return [];
  const unnumbered = published.filter((event) => event.sequence === null);
  if (unnumbered.length > 0)
    await db.$transaction((tx) => stamp(tx, unnumbered), { maxWait: 30_000, timeout: 60_000 });

  const endpoints = await db.webhookEndpoint.findMany({
    where: { merchantId: { in: merchantsOf(published) }, removedAt: null, disabledReason: null },
    select: { id: true, merchantId: true, eventTypes: true },
  });
  const deliveries = published.flatMap(({ id: eventId, merchantId, type, createdAt }) =>
    endpoints
      .filter((endpoint) => endpoint.merchantId === merchantId)
      .filter(({ eventTypes }) => eventTypes.length === 0 || eventTypes.includes(type))
      .map((endpoint) => ({
        id: newId('dlv'),
        merchantId,
        endpointId: endpoint.id,
        eventId,
        status: 'PENDING' as const,
        dueAt: createdAt,
        createdAt,
      })),
  );
  if (deliveries.length > 0) await db.webhookDelivery.createMany({ data: deliveries, skipDuplicates: true });
  const woken = new Set(deliveries.map((delivery) => delivery.endpointId));
  return [...woken].map((id) => ({ kind: 'webhook-endpoint', id }));
}
