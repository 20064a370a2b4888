import type { LoaderFunctionArgs } from '@remix-run/node';
import { useLoaderData } from '@remix-run/react';
import type { ResultOf } from 'gql.tada';
import { KeyRound } from 'lucide-react';
import type { ReactNode } from 'react';
import { Badge } from '../../components/badge.tsx';
import { Button } from '../../components/button.tsx';
import { Can } from '../../components/can.tsx';
import { Card } from '../../components/card.tsx';
import { CopyButton } from '../../components/copy.tsx';
import { ConfirmDialog } from '../../components/dialog.tsx';
import { EmptyState } from '../../components/empty-state.tsx';
import { Table } from '../../components/table.tsx';
import { useApiUrl } from '../../developers/api-url.ts';
import { CodeBlock } from '../../developers/code-block.tsx';
import { DevelopersHeader } from '../../developers/header.tsx';
import { PAGE, REFUSAL } from '../../fragments.ts';
import { graphql } from '../../graphql.ts';
import { common } from '../../language/common.ts';
import { useFormat } from '../../language/format.ts';
import { useTexts } from '../../language/texts.ts';
import { accepted, actions, done } from '../../server/actions.server.ts';
import { readAddress } from '../../server/address.server.ts';
import { apiFor } from '../../server/api.server.ts';
import { NewKey } from './new-key.tsx';
import { texts } from './texts.ts';

const KEYS = graphql(
  `query ApiKeys($first: Int, $after: String, $last: Int, $before: String) {
    apiScopes
    apiKeys(first: $first, after: $after, last: $last, before: $before) {
      nodes { id name hint scopes lastUsedAt revokedAt }
      pageInfo { ...Page }
    }
  }`,
  [PAGE],
);
const CREATE = graphql(
  `mutation CreateApiKey($input: CreateApiKeyInput!) {
    createApiKey(input: $input) { __typename ... on CreatedApiKey { token } ...Refusal }
  }`,
  [REFUSAL],
);
const REVOKE = graphql(
  'mutation RevokeApiKey($apiKeyId: ID!) { revokeApiKey(input: { apiKeyId: $apiKeyId }) { __typename ...Refusal } }',
  [REFUSAL],
);

export function loader(args: LoaderFunctionArgs): Promise<ResultOf<typeof KEYS>> {
  return apiFor(args)(KEYS, readAddress(args.request).page);
}

export const action = actions({
  async create({ api, form }) {
    const input = { name: form.text('name'), scopes: form.list('scopes') };
    return { result: { token: accepted((await api(CREATE, { input })).createApiKey).token } };
  },
  async revoke({ api, form }) {
    return done((await api(REVOKE, { apiKeyId: form.text('id') })).revokeApiKey);
  },
});

function Revoke({ id, name }: { id: string; name: string }): ReactNode {
  const t = useTexts(texts);
  return (
    <Can scope="team:write">
      <ConfirmDialog
        trigger={<Button small>{t.revoke}</Button>}
        title={t.revokeTitle(name)}
        description={t.revokeEffect}
        intent="revoke"
        values={{ id }}
        confirm={t.revokeKey}
        danger
      />
    </Can>
  );
}

function FirstRequest(): ReactNode {
  const t = useTexts(texts);
  const command = `curl ${useApiUrl()} \\
  -H "Authorization: Bearer $PAGGO_API_KEY" \\
  -H 'Content-Type: application/json' \\
  -d '{"query": "{ viewer { merchant { name } } }"}'`;
  return (
    <Card title={t.firstRequest} description={t.firstRequestHint} actions={<CopyButton text={command} />}>
      <CodeBlock>{command}</CodeBlock>
    </Card>
  );
}

export default function ApiKeys(): ReactNode {
  const t = useTexts(texts);
  const { actions: actionsHeader } = useTexts(common);
  const format = useFormat();
  const { apiKeys, apiScopes } = useLoaderData<typeof loader>();
  return (
    <>
      <DevelopersHeader>
        <Can scope="team:write">
          <NewKey scopes={apiScopes} />
        </Can>
      </DevelopersHeader>
      <Card flush>
        <Table
          label={t.keys}
          rows={apiKeys.nodes}
          rowKey={({ id }) => id}
          pageInfo={apiKeys.pageInfo}
          empty={
            <EmptyState icon={KeyRound} title={t.none}>
              {t.noneHint}
            </EmptyState>
          }
          columns={[
            { header: t.name, cell: ({ name }) => <strong>{name}</strong> },
            { header: t.token, hideOnPhone: true, cell: ({ hint }) => <code>pgk_…{hint}</code> },
            {
              header: t.scopes,
              hideOnPhone: true,
              cell: ({ scopes }) => <span className="wrapping muted">{scopes.join(', ')}</span>,
            },
            {
              header: t.lastUsed,
              cell: ({ lastUsedAt }) => (lastUsedAt ? format.dateTime(lastUsedAt) : t.never),
            },
            {
              header: actionsHeader,
              hideHeader: true,
              align: 'end',
              cell: (key) => (key.revokedAt ? <Badge>{t.revoked}</Badge> : <Revoke {...key} />),
            },
          ]}
        />
      </Card>
      <FirstRequest />
    </>
  );
}
