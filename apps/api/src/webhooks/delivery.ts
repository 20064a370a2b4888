import { WebhookDeliveryStatus } from '@paggo/db';
import { ownedBy } from '@paggo/domain/accounts/actor';
import { endpointsOf } from '@paggo/domain/webhooks/endpoint-record';
import { WITH_CUSTOMER } from '@paggo/domain/webhooks/payload';
import { builder } from '../builder.ts';
import { actorOf } from '../context.ts';
import { WebhookEvent } from './event.ts';

const DeliveryStatus = builder.enumType(WebhookDeliveryStatus, {
  name: 'WebhookDeliveryStatus',
  description: 'PENDING has an attempt to come. FAILED was given up, and can be resent.',
});

builder.prismaObject('WebhookAttempt', {
  description: 'One request to an endpoint, and its answer.',
  fields: (t) => ({
    id: t.exposeID('id', { description: 'Its id.' }),
    responseStatus: t.exposeInt('responseStatus', {
      nullable: true,
      description: 'Null when no answer came.',
    }),
    responseBody: t.exposeString('responseBody', { nullable: true, description: 'Its first 2,000 bytes.' }),
    failure: t.exposeString('failure', { nullable: true, description: 'Why no answer came, in English.' }),
    durationMs: t.exposeInt('durationMs', { description: 'How long it took.' }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it ended.' }),
  }),
});

export const WebhookDelivery = builder.prismaObject('WebhookDelivery', {
  description: 'One event on its way to one endpoint.',
  fields: (t) => ({
    id: t.exposeID('id', { description: 'Its id.' }),
    status: t.expose('status', { type: DeliveryStatus, description: 'Where it stands.' }),
    nextAttemptAt: t.expose('dueAt', {
      type: 'DateTime',
      nullable: true,
      description: 'Null unless it is pending.',
    }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When its event happened.' }),
    endpoint: t.relation('endpoint', { description: 'Where it goes.' }),
    event: t.field({
      type: WebhookEvent,
      description: 'What it tells.',
      select: { event: { include: WITH_CUSTOMER } },
      resolve: ({ event }) => event,
    }),
    attempts: t.relation('attempts', {
      description: 'The latest 20, newest first.',
      query: { orderBy: { id: 'desc' }, take: 20 },
    }),
  }),
});

const WebhookDeliveryFilter = builder.inputType('WebhookDeliveryFilter', {
  description: 'A delivery must match every field that is given.',
  fields: (t) => ({
    endpointId: t.id({ description: 'Where it goes.' }),
    eventId: t.id({ description: 'What it tells.' }),
    status: t.field({ type: DeliveryStatus, description: 'Where it stands.' }),
  }),
});

builder.queryFields((t) => ({
  webhookDelivery: t.withAuth({ can: 'webhooks:read' }).prismaField({
    description: 'Null when there is none.',
    type: WebhookDelivery,
    nullable: true,
    args: { id: t.arg.id({ required: true }) },
    resolve: (query, _root, { id }, { deps, actor }) =>
      deps.db.webhookDelivery.findUnique({ ...query, where: { id, endpoint: endpointsOf(actor) } }),
  }),
  webhookDeliveries: t.prismaConnection(
    {
      authScopes: { can: 'webhooks:read' },
      description: 'Newest first.',
      type: WebhookDelivery,
      cursor: 'id',
      args: { filter: t.arg({ type: WebhookDeliveryFilter }) },
      resolve: (query, _root, { filter }, context) =>
        context.deps.db.webhookDelivery.findMany({
          ...query,
          where: {
            ...ownedBy(actorOf(context)),
            endpoint: { removedAt: null },
            endpointId: filter?.endpointId ?? undefined,
            eventId: filter?.eventId ?? undefined,
            status: filter?.status ?? undefined,
          },
          orderBy: { id: 'desc' },
        }),
    },
    { name: 'WebhookDeliveryConnection', description: 'A page of deliveries.' },
    { name: 'WebhookDeliveryEdge' },
  ),
}));
