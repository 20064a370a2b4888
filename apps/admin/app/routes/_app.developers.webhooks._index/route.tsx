import type { LoaderFunctionArgs } from '@remix-run/node';
import { useLoaderData } from '@remix-run/react';
import type { ResultOf } from 'gql.tada';
import { Plus, Webhook } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../components/button.tsx';
import { Can } from '../../components/can.tsx';
import { Card } from '../../components/card.tsx';
import { ConfirmDialog } from '../../components/dialog.tsx';
import { EmptyState } from '../../components/empty-state.tsx';
import { Table } from '../../components/table.tsx';
import { EndpointBadge } from '../../developers/badges.tsx';
import { readEndpoint } from '../../developers/endpoint-form.server.ts';
import { EndpointFields } from '../../developers/endpoint-form.tsx';
import { DevelopersHeader } from '../../developers/header.tsx';
import { texts as sectionTexts } from '../../developers/texts.ts';
import { REFUSAL } from '../../fragments.ts';
import { graphql } from '../../graphql.ts';
import { useTexts } from '../../language/texts.ts';
import { accepted, actions } from '../../server/actions.server.ts';
import { apiFor } from '../../server/api.server.ts';
import { texts } from './texts.ts';

const ENDPOINTS = graphql(`query WebhookEndpoints {
  webhookEventTypes { name }
  webhookEndpoints(first: 100) { nodes { id url description eventTypes disabledReason failingSince } }
}`);
const CREATE = graphql(
  `mutation CreateWebhookEndpoint($input: CreateWebhookEndpointInput!) {
    createWebhookEndpoint(input: $input) { __typename ... on WebhookEndpoint { id } ...Refusal }
  }`,
  [REFUSAL],
);

export function loader(args: LoaderFunctionArgs): Promise<ResultOf<typeof ENDPOINTS>> {
  return apiFor(args)(ENDPOINTS, {});
}

export const action = actions({
  async create({ api, form }) {
    const { createWebhookEndpoint } = await api(CREATE, { input: readEndpoint(form) });
    return { next: `/developers/webhooks/${accepted(createWebhookEndpoint).id}` };
  },
});

export default function Endpoints(): ReactNode {
  const t = { ...useTexts(sectionTexts), ...useTexts(texts) };
  const { webhookEndpoints, webhookEventTypes } = useLoaderData<typeof loader>();
  return (
    <>
      <DevelopersHeader>
        <Can scope="webhooks:write">
          <ConfirmDialog
            trigger={
              <Button variant="primary" icon={Plus}>
                {t.newEndpoint}
              </Button>
            }
            title={t.newEndpoint}
            intent="create"
            confirm={t.add}
            refusals={t.refusals}
            wide
          >
            <EndpointFields types={webhookEventTypes} />
          </ConfirmDialog>
        </Can>
      </DevelopersHeader>
      <Card flush>
        <Table
          label={t.webhooks}
          rows={webhookEndpoints.nodes}
          rowKey={({ id }) => id}
          linkTo={({ id }) => `/developers/webhooks/${id}`}
          empty={
            <EmptyState icon={Webhook} title={t.none}>
              {t.noneHint}
            </EmptyState>
          }
          columns={[
            { header: t.url, cell: ({ url }) => <span className="wrapping">{url}</span> },
            { header: t.purpose, hideOnPhone: true, cell: ({ description }) => description },
            {
              header: t.events,
              hideOnPhone: true,
              cell: ({ eventTypes: { length } }) => (length ? t.types(length) : t.allEvents),
            },
            { header: t.status, cell: (endpoint) => <EndpointBadge {...endpoint} /> },
          ]}
        />
      </Card>
    </>
  );
}
