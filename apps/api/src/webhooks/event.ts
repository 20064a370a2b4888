import { ownedBy } from '@paggo/domain/accounts/actor';
import { parseInput } from '@paggo/domain/platform/input';
import { Refusal } from '@paggo/domain/platform/refusal';
import { eventTypes } from '@paggo/domain/webhooks/manage-endpoints';
import { type PublishedEvent, payloadOf, WITH_CUSTOMER } from '@paggo/domain/webhooks/payload';
import { PUBLISHED_TYPES } from '@paggo/domain/webhooks/published-types';
import { type ResolveCursorConnectionArgs, resolveCursorConnection } from '@pothos/plugin-relay';
import { builder, PAGE_SIZE } from '../builder.ts';
import { actorOf } from '../context.ts';

builder.scalarType('WebhookPayload', {
  description: 'A JSON object: the body of a webhook.',
  serialize: (payload) => payload,
});

export const WebhookEvent = builder.objectRef<PublishedEvent>('WebhookEvent').implement({
  description: 'Something that happened, as webhooks tell it.',
  fields: (t) => ({
    id: t.exposeID('id', { description: "Its id, which is also a webhook's `webhook-id`." }),
    type: t.exposeString('type', { description: 'Such as `order.paid`.' }),
    sequence: t.int({
      nullable: true,
      description: 'Counts up from 1 for each merchant, without gaps. Null for a test.',
      resolve: ({ sequence }) => (sequence === null ? null : Number(sequence)),
    }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it happened.' }),
    payload: t.field({
      type: 'WebhookPayload',
      description: 'What an endpoint is sent.',
      resolve: (event, _args, { deps }) => payloadOf(deps.db, event),
    }),
  }),
});

const WebhookEventType = builder.objectRef<[string, string]>('WebhookEventType').implement({
  description: 'A kind of event that an endpoint can be sent.',
  fields: (t) => ({
    name: t.string({ description: 'Such as `order.paid`.', resolve: ([name]) => name }),
    description: t.string({ description: 'When it happens, in English.', resolve: ([, text]) => text }),
  }),
});

function sequenceOf(cursor: string | undefined): number | undefined {
  if (!cursor) return undefined;
  if (/^\d{1,15}$/.test(cursor)) return Number(cursor);
  throw new Refusal('INVALID_CURSOR', 'The cursor of an event is its sequence, such as "41".');
}

builder.queryFields((t) => ({
  events: t.connection(
    {
      authScopes: { can: 'webhooks:read' },
      description:
        'Oldest first. A cursor is the sequence as a string, so `after` also takes the sequence of a webhook. No event ever appears behind a cursor.',
      type: WebhookEvent,
      args: { types: t.arg.stringList({ description: 'Left out for every type.' }) },
      resolve(_root, args, context) {
        const types = parseInput(eventTypes, args.types);
        return resolveCursorConnection(
          { args, defaultSize: PAGE_SIZE.usual, toCursor: (event: PublishedEvent) => String(event.sequence) },
          ({ after, before, limit, inverted }: ResolveCursorConnectionArgs) =>
            context.deps.db.event.findMany({
              where: {
                ...ownedBy(actorOf(context)),
                sequence: { gt: sequenceOf(after) ?? 0, lt: sequenceOf(before) },
                type: types.length > 0 ? { in: types } : undefined,
              },
              include: WITH_CUSTOMER,
              orderBy: { sequence: inverted ? 'desc' : 'asc' },
              take: limit,
            }),
        );
      },
    },
    { name: 'WebhookEventConnection', description: 'A page of events.' },
    { name: 'WebhookEventEdge' },
  ),
  webhookEventTypes: t.field({
    authScopes: { can: 'webhooks:read' },
    description: 'Every type that an endpoint can choose.',
    type: [WebhookEventType],
    resolve: () => Object.entries(PUBLISHED_TYPES),
  }),
}));
