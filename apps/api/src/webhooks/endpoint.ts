import { WebhookDisabledReason } from '@paggo/db';
import { endpointsOf } from '@paggo/domain/webhooks/endpoint-record';
import { overlapEndOf } from '@paggo/domain/webhooks/signing';
import { type WebhookHealth, webhookHealth } from '@paggo/domain/webhooks/webhook-health';
import { builder } from '../builder.ts';
import { actorOf } from '../context.ts';

const DisabledReason = builder.enumType(WebhookDisabledReason, {
  name: 'WebhookDisabledReason',
  description: 'FAILING accepted nothing for three days, and GONE answered 410.',
});

export const WebhookEndpoint = builder.prismaObject('WebhookEndpoint', {
  description: 'An address that events are sent to.',
  fields: (t) => ({
    id: t.exposeID('id', { description: 'Its id.' }),
    url: t.exposeString('url', { description: 'Where events are posted.' }),
    description: t.exposeString('description', { nullable: true, description: 'What it is for.' }),
    eventTypes: t.exposeStringList('eventTypes', {
      description: 'Empty for every type, later ones included.',
    }),
    enabled: t.boolean({
      description: 'While false, it is sent only tests.',
      resolve: ({ disabledReason }) => disabledReason === null,
    }),
    disabledReason: t.expose('disabledReason', {
      type: DisabledReason,
      nullable: true,
      description: 'Null while it is on.',
    }),
    failingSince: t.expose('failingSince', {
      type: 'DateTime',
      nullable: true,
      description: 'The first failure since its last success.',
    }),
    secret: t.string({
      authScopes: { can: 'webhooks:write' },
      description: 'Signs what it is sent. Reading it needs `webhooks:write`.',
      resolve: ({ secret }, _args, { deps }) => deps.vault.open(secret),
    }),
    previousSecretExpiresAt: t.field({
      type: 'DateTime',
      nullable: true,
      description: 'Until then, in real time, the secret before the last rotation signs too.',
      resolve: (endpoint, _args, { deps }) => overlapEndOf(deps, endpoint),
    }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it was added.' }),
  }),
});

const WebhookHealthType = builder.objectRef<WebhookHealth>('WebhookHealth').implement({
  description: "What needs attention among a merchant's webhooks. Tests do not count.",
  fields: (t) => ({
    failedDeliveries: t.exposeInt('failedDeliveries', {
      description: "Given up, of the last 30 days' events.",
    }),
    retryingDeliveries: t.exposeInt('retryingDeliveries', {
      description: 'Failed so far, and to be tried again.',
    }),
    disabledEndpoints: t.exposeInt('disabledEndpoints', { description: 'Switched off by Paggo.' }),
  }),
});

builder.queryFields((t) => ({
  webhookEndpoint: t.withAuth({ can: 'webhooks:read' }).prismaField({
    description: 'Null when there is none.',
    type: WebhookEndpoint,
    nullable: true,
    args: { id: t.arg.id({ required: true }) },
    resolve: (query, _root, { id }, { deps, actor }) =>
      deps.db.webhookEndpoint.findUnique({ ...query, where: { id, ...endpointsOf(actor) } }),
  }),
  webhookEndpoints: t.prismaConnection(
    {
      authScopes: { can: 'webhooks:read' },
      description: 'Oldest first.',
      type: WebhookEndpoint,
      cursor: 'id',
      resolve: (query, _root, _args, context) =>
        context.deps.db.webhookEndpoint.findMany({
          ...query,
          where: endpointsOf(actorOf(context)),
          orderBy: { id: 'asc' },
        }),
    },
    { name: 'WebhookEndpointConnection', description: 'A page of webhook endpoints.' },
    { name: 'WebhookEndpointEdge' },
  ),
  webhookHealth: t.withAuth({ can: 'webhooks:read' }).field({
    description: 'Counts for a dashboard.',
    type: WebhookHealthType,
    resolve: (_root, _args, { deps, actor }) => webhookHealth(deps, actor),
  }),
}));
