import { type LoaderFunctionArgs, redirect } from '@remix-run/node';
import { useLoaderData } from '@remix-run/react';
import type { ResultOf } from 'gql.tada';
import { PlugZap } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Button } from '../components/button.tsx';
import { Can } from '../components/can.tsx';
import { Card } from '../components/card.tsx';
import { ConfirmDialog } from '../components/dialog.tsx';
import { Notice } from '../components/notice.tsx';
import { PageHeader } from '../components/page-header.tsx';
import { ActionForm, SubmitButton } from '../forms/action-form.tsx';
import { SaveButton } from '../forms/save-button.tsx';
import { REFUSAL } from '../fragments.ts';
import { ACCOUNT, AccountBadges, DEFINITION } from '../gateways/account.tsx';
import { AccountFields } from '../gateways/account-fields.tsx';
import { accountInput, byKey, UPDATE_ACCOUNT } from '../gateways/gateways.server.ts';
import { texts } from '../gateways/texts.ts';
import { needsWebhookSetup, WebhookSetup } from '../gateways/webhook-setup.tsx';
import { graphql } from '../graphql.ts';
import { common } from '../language/common.ts';
import { useTexts } from '../language/texts.ts';
import { accepted, actions, done } from '../server/actions.server.ts';
import { apiFor, found } from '../server/api.server.ts';

const QUERY = graphql(
  `query GatewayAccount($id: ID!) {
    gatewayAccount(id: $id) { ...Account webhookUrl dependentSubscriptions definition { ...Definition } }
  }`,
  [ACCOUNT, DEFINITION],
);
const TEST = graphql(
  `mutation TestGatewayAccount($id: ID!) { testGatewayAccount(input: { gatewayAccountId: $id }) { __typename ...Refusal } }`,
  [REFUSAL],
);
const RENEW = graphql(
  `mutation RenewWebhookCredentials($id: ID!) {
    renewWebhookCredentials(input: { gatewayAccountId: $id }) {
      __typename
      ... on GatewaySetup { generated { key value } }
      ...Refusal
    }
  }`,
  [REFUSAL],
);
const REMOVE = graphql(
  `mutation RemoveGatewayAccount($id: ID!, $force: Boolean) {
    removeGatewayAccount(input: { gatewayAccountId: $id, force: $force }) { __typename ...Refusal }
  }`,
  [REFUSAL],
);

type ShownAccount = NonNullable<ResultOf<typeof QUERY>['gatewayAccount']>;

export async function loader(args: LoaderFunctionArgs): Promise<ShownAccount> {
  return found((await apiFor(args)(QUERY, { id: found(args.params.id) })).gatewayAccount);
}

export const action = actions({
  async save({ api, form, params }) {
    const input = { ...accountInput(form), gatewayAccountId: found(params.id) };
    return done((await api(UPDATE_ACCOUNT, { input })).updateGatewayAccount);
  },
  test: async ({ api, params }) => done((await api(TEST, { id: found(params.id) })).testGatewayAccount),
  async renew({ api, params }) {
    const { renewWebhookCredentials } = await api(RENEW, { id: found(params.id) });
    return { result: byKey(accepted(renewWebhookCredentials).generated) };
  },
  async remove({ api, form, params }) {
    accepted(
      (await api(REMOVE, { id: found(params.id), force: form.checked('warned') })).removeGatewayAccount,
    );
    throw redirect('/gateways');
  },
});

function Webhook({ definition, webhookUrl, environment, missingCredentials }: ShownAccount): ReactNode {
  const t = useTexts(texts);
  const [generated, setGenerated] = useState<Record<string, string>>();
  if (environment === 'SIMULATOR') return <Card title={t.webhook} description={t.webhookSimulated} />;
  return (
    <Card title={t.webhook}>
      <WebhookSetup definition={definition} url={webhookUrl} generated={generated} />
      {missingCredentials.length > 0 && <Notice tone="warn">{t.secretMissing}</Notice>}
      {needsWebhookSetup(definition) && definition.credentials.some((field) => field.generated) && (
        <Can scope="gateways:write">
          <ConfirmDialog
            intent="renew"
            title={t.renew}
            description={t.renewHint}
            trigger={<Button>{t.renew}</Button>}
            confirm={t.renew}
            onDone={({ result }) => setGenerated(result)}
            danger
          />
        </Can>
      )}
    </Card>
  );
}

export default function GatewayAccount(): ReactNode {
  const t = useTexts(texts);
  const shared = useTexts(common);
  const account = useLoaderData<typeof loader>();
  const { id, name, dependentSubscriptions: dependents } = account;
  return (
    <>
      <PageHeader
        title={name}
        badge={<AccountBadges account={account} />}
        back={{ to: '/gateways', label: t.gateways }}
      >
        <Can scope="gateways:write">
          <ActionForm intent="test" success={t.testPassed} refusals={t.apiWords} inline>
            <SubmitButton variant="secondary" icon={PlugZap}>
              {t.test}
            </SubmitButton>
          </ActionForm>
          <ConfirmDialog
            intent="remove"
            values={{ warned: String(dependents > 0) }}
            title={t.removeTitle(name)}
            description={t.removeHint}
            trigger={<Button>{shared.remove}</Button>}
            confirm={t.remove}
            refusals={t.apiWords}
            danger
          >
            {dependents > 0 && <Notice tone="warn">{t.dependents(dependents)}</Notice>}
          </ConfirmDialog>
        </Can>
      </PageHeader>
      <div className="split" key={id}>
        <ActionForm intent="save" refusals={t.apiWords} success={shared.saved} clears="credentials">
          <AccountFields definition={account.definition} account={account} />
          <SaveButton scope="gateways:write" />
        </ActionForm>
        <Webhook {...account} />
      </div>
    </>
  );
}
