import { redirect } from '@remix-run/node';
import { readEndpoint } from '../../developers/endpoint-form.server.ts';
import { PAGE, REFUSAL } from '../../fragments.ts';
import { graphql } from '../../graphql.ts';
import { accepted, actions, done } from '../../server/actions.server.ts';
import { found } from '../../server/api.server.ts';

export const ENDPOINT = graphql(
  `query WebhookEndpoint($id: ID!, $status: WebhookDeliveryStatus, $first: Int, $after: String, $last: Int, $before: String) {
    webhookEventTypes { name }
    webhookEndpoint(id: $id) { id url description eventTypes enabled disabledReason failingSince previousSecretExpiresAt }
    failed: webhookDeliveries(first: 1, filter: { endpointId: $id, status: FAILED }) { nodes { id } }
    webhookDeliveries(first: $first, after: $after, last: $last, before: $before, filter: { endpointId: $id, status: $status }) {
      nodes { id status createdAt event { type } attempts { responseStatus } }
      pageInfo { ...Page }
    }
  }`,
  [PAGE],
);

const SECRET = graphql('query WebhookSecret($id: ID!) { webhookEndpoint(id: $id) { secret } }');
const UPDATE = graphql(
  'mutation UpdateWebhookEndpoint($input: UpdateWebhookEndpointInput!) { result: updateWebhookEndpoint(input: $input) { __typename ...Refusal } }',
  [REFUSAL],
);
const ROTATE = graphql(
  'mutation RotateWebhookSecret($input: RotateWebhookSecretInput!) { result: rotateWebhookSecret(input: $input) { __typename ... on WebhookEndpoint { secret } ...Refusal } }',
  [REFUSAL],
);
const TEST = graphql(
  'mutation SendTestWebhook($id: ID!) { result: sendTestWebhook(input: { endpointId: $id }) { __typename ... on WebhookDelivery { id } ...Refusal } }',
  [REFUSAL],
);
const RESEND = graphql(
  'mutation ResendFailedWebhooks($id: ID!) { result: resendFailedWebhookDeliveries(input: { endpointId: $id }) { __typename ...Refusal } }',
  [REFUSAL],
);
const DELETE = graphql(
  'mutation DeleteWebhookEndpoint($id: ID!) { result: deleteWebhookEndpoint(input: { endpointId: $id }) { __typename ...Refusal } }',
  [REFUSAL],
);

export const endpointActions = actions({
  async edit({ api, form, params: { id = '' } }) {
    return done((await api(UPDATE, { input: { endpointId: id, ...readEndpoint(form) } })).result);
  },
  async switch({ api, form, params: { id = '' } }) {
    return done((await api(UPDATE, { input: { endpointId: id, enabled: form.checked('enabled') } })).result);
  },
  async reveal({ api, params: { id = '' } }) {
    return { result: found((await api(SECRET, { id })).webhookEndpoint) };
  },
  async rotate({ api, form, params: { id = '' } }) {
    const input = { endpointId: id, overlapHours: form.integer('overlapHours') };
    return { result: { secret: accepted((await api(ROTATE, { input })).result).secret } };
  },
  async test({ api, params: { id = '' } }) {
    return { next: `/developers/deliveries/${accepted((await api(TEST, { id })).result).id}` };
  },
  async resend({ api, params: { id = '' } }) {
    return done((await api(RESEND, { id })).result);
  },
  async delete({ api, params: { id = '' } }) {
    accepted((await api(DELETE, { id })).result);
    // This page is gone, so it must not be loaded again.
    throw redirect('/developers/webhooks');
  },
});
