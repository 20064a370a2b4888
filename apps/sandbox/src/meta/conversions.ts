import { randomUUID } from 'node:crypto';
import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import type { Journal } from '../state/journal.ts';

const hashes = z.array(z.string().regex(/^[0-9a-f]{64}$/, 'must be a SHA-256 hash')).optional();

const webEvent = z.looseObject({
  event_name: z.string(),
  event_time: z.int(),
  action_source: z.literal('website'),
  event_source_url: z.url(),
  user_data: z.looseObject({ client_user_agent: z.string(), em: hashes, ph: hashes, fn: hashes, ln: hashes }),
  custom_data: z.looseObject({ currency: z.string().length(3), value: z.number() }),
});
const requestSchema = z.object({ access_token: z.string().min(1), data: z.array(webEvent).min(1) });

type OfPixel = { Params: { pixelId: string } };

/** Stands in for Meta's Conversions API. It keeps every copy of an event, so that a repeat shows. */
export function serveConversions(server: FastifyInstance, journal: Journal): void {
  const received = journal.collection<{ pixelId: string; event: object }>('meta-events');

  server.post<OfPixel>('/meta/:version/:pixelId/events', ({ params: { pixelId }, body }) => {
    const { data } = requestSchema.parse(body);
    for (const event of data) received.put(randomUUID(), { pixelId, event });
    return { events_received: data.length, messages: [] };
  });

  server.get<OfPixel>('/meta/:version/:pixelId/events', ({ params }) =>
    received.all().flatMap(({ pixelId, event }) => (pixelId === params.pixelId ? [event] : [])),
  );
}
