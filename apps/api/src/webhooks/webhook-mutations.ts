import {
  createEndpoint,
  deleteEndpoint,
  rotateSecret,
  updateEndpoint,
} from '@paggo/domain/webhooks/manage-endpoints';
import { resendDelivery, resendFailedDeliveries, sendTest } from '@paggo/domain/webhooks/send-on-request';
import { builder } from '../builder.ts';
import { refusals } from '../types/errors.ts';
import { WebhookDelivery } from './delivery.ts';
import { WebhookEndpoint } from './endpoint.ts';

const ENDPOINT_ID = { required: true, description: "One of the merchant's endpoints." } as const;

function inputOfEndpoint(
  name: string,
): PothosSchemaTypes.InputObjectRef<typeof builder.$inferSchemaTypes, { endpointId: string }> {
  return builder.inputType(name, { fields: (t) => ({ endpointId: t.id(ENDPOINT_ID) }) });
}

const CreateInput = builder.inputType('CreateWebhookEndpointInput', {
  fields: (t) => ({
    url: t.string({ required: true, description: 'On a live installation, https and public.' }),
    description: t.string({ description: 'What it is for.' }),
    eventTypes: t.stringList({ description: 'From `webhookEventTypes`. Left out or empty for every type.' }),
  }),
});

const UpdateInput = builder.inputType('UpdateWebhookEndpointInput', {
  description: 'What is left out stays as it is.',
  fields: (t) => ({
    endpointId: t.id(ENDPOINT_ID),
    url: t.string({ description: 'Pending deliveries go to the new address.' }),
    description: t.string({ description: 'Null removes it.' }),
    eventTypes: t.stringList({ description: 'Empty for every type.' }),
    enabled: t.boolean({ description: 'Switching it off fails its pending deliveries.' }),
  }),
});

const RotateInput = builder.inputType('RotateWebhookSecretInput', {
  fields: (t) => ({
    endpointId: t.id(ENDPOINT_ID),
    overlapHours: t.int({
      description: 'How long the old secret signs too: from 0 to 168, and 24 by default.',
    }),
  }),
});

const ResendInput = builder.inputType('ResendWebhookDeliveryInput', {
  fields: (t) => ({ deliveryId: t.id({ required: true, description: 'A delivery, whatever its status.' }) }),
});

const ON_ENDPOINTS = {
  createWebhookEndpoint: {
    description: 'Adds an endpoint, which is sent the events from now on.',
    input: CreateInput,
    run: createEndpoint,
  },
  updateWebhookEndpoint: {
    description: 'Changes an endpoint, or switches it on or off.',
    input: UpdateInput,
    run: updateEndpoint,
  },
  deleteWebhookEndpoint: {
    description: 'Deletes an endpoint, and hides its deliveries.',
    input: inputOfEndpoint('DeleteWebhookEndpointInput'),
    run: deleteEndpoint,
  },
  rotateWebhookSecret: {
    description: 'Gives an endpoint a new secret.',
    input: RotateInput,
    run: rotateSecret,
  },
  resendFailedWebhookDeliveries: {
    description: "Sends all of an endpoint's failed deliveries again.",
    input: inputOfEndpoint('ResendFailedWebhookDeliveriesInput'),
    run: resendFailedDeliveries,
  },
};

const ON_DELIVERIES = {
  resendWebhookDelivery: {
    description: 'Sends a delivery again, under the same `webhook-id`, with all its retries.',
    input: ResendInput,
    run: resendDelivery,
  },
  sendTestWebhook: {
    description: 'Sends a `webhook.test` event to one endpoint, once, even if it is off.',
    input: inputOfEndpoint('SendTestWebhookInput'),
    run: sendTest,
  },
};

for (const [name, { description, input: type, run }] of Object.entries(ON_ENDPOINTS)) {
  builder.mutationField(name, (t) =>
    t.withAuth({ can: 'webhooks:write' }).prismaField({
      description,
      type: WebhookEndpoint,
      errors: refusals,
      args: { input: t.arg({ type, required: true }) },
      resolve: async (query, _root, { input }, { deps, actor }) =>
        deps.db.webhookEndpoint.findUniqueOrThrow({ ...query, where: { id: await run(deps, actor, input) } }),
    }),
  );
}

for (const [name, { description, input: type, run }] of Object.entries(ON_DELIVERIES)) {
  builder.mutationField(name, (t) =>
    t.withAuth({ can: 'webhooks:write' }).prismaField({
      description,
      type: WebhookDelivery,
      errors: refusals,
      args: { input: t.arg({ type, required: true }) },
      resolve: async (query, _root, { input }, { deps, actor }) =>
        deps.db.webhookDelivery.findUniqueOrThrow({ ...query, where: { id: await run(deps, actor, input) } }),
    }),
  );
}
