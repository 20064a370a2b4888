import '../gateways/gateways.css';
import { GATEWAYS } from '@paggo/core/vocabulary';
import type { LoaderFunctionArgs } from '@remix-run/node';
import { useLoaderData, useSearchParams } from '@remix-run/react';
import type { ResultOf } from 'gql.tada';
import { type ReactNode, useState } from 'react';
import { ButtonLink } from '../components/button.tsx';
import { Can } from '../components/can.tsx';
import { Card } from '../components/card.tsx';
import { PageHeader } from '../components/page-header.tsx';
import { ActionForm, SubmitButton } from '../forms/action-form.tsx';
import { SaveButton } from '../forms/save-button.tsx';
import { REFUSAL } from '../fragments.ts';
import { DEFINITION, type Definition } from '../gateways/account.tsx';
import { AccountFields } from '../gateways/account-fields.tsx';
import { accountInput, byKey } from '../gateways/gateways.server.ts';
import { texts } from '../gateways/texts.ts';
import { needsWebhookSetup, WebhookSetup } from '../gateways/webhook-setup.tsx';
import { graphql } from '../graphql.ts';
import { common } from '../language/common.ts';
import { useTexts } from '../language/texts.ts';
import { accepted, actions } from '../server/actions.server.ts';
import { apiFor, found } from '../server/api.server.ts';
import { useViewer } from '../shell/viewer.ts';

const DEFINITIONS = graphql('query GatewayDefinitions { gatewayDefinitions { ...Definition } }', [
  DEFINITION,
]);
const ADD = graphql(
  `mutation AddGatewayAccount($input: AddGatewayAccountInput!) {
    addGatewayAccount(input: $input) {
      __typename
      ... on GatewaySetup { account { id webhookUrl } generated { key value } }
      ...Refusal
    }
  }`,
  [REFUSAL],
);
const SIMULATE = graphql(
  `mutation ConnectSimulator($gateway: Gateway!) { connectSimulator(input: { gateway: $gateway }) { __typename ...Refusal } }`,
  [REFUSAL],
);

export function loader(args: LoaderFunctionArgs): Promise<ResultOf<typeof DEFINITIONS>> {
  return apiFor(args)(DEFINITIONS, {});
}

export const action = actions({
  async simulate({ api, form }) {
    accepted((await api(SIMULATE, { gateway: found(form.choice('gateway', GATEWAYS)) })).connectSimulator);
    return { next: '/gateways' };
  },
  async add({ api, form }) {
    const input = { ...accountInput(form), gateway: found(form.choice('gateway', GATEWAYS)) };
    const { account, generated } = accepted((await api(ADD, { input })).addGatewayAccount);
    if (form.checked('showsCredentials')) return { result: { ...byKey(generated), ...account } };
    return { next: `/gateways/${account.id}` };
  },
});

function Choice({ definition: { gateway, name, methods, switches } }: { definition: Definition }): ReactNode {
  const t = useTexts(texts);
  const shared = useTexts(common);
  const { sandbox } = useViewer();
  const possible = new Set([...switches.flatMap((each) => each.methods), ...methods]);
  return (
    <Card title={name} description={[...possible].map((method) => shared.methods[method]).join(' · ')}>
      <Can scope="gateways:write">
        <div className="row">
          {sandbox && (
            <ActionForm intent="simulate" values={{ gateway }} success={t.connected} inline>
              <SubmitButton variant="secondary">{t.simulate}</SubmitButton>
            </ActionForm>
          )}
          <ButtonLink to={`?gateway=${gateway}`} variant={sandbox ? 'ghost' : 'secondary'}>
            {t.useKeys}
          </ButtonLink>
        </div>
      </Can>
    </Card>
  );
}

function Connect({ definition }: { definition: Definition }): ReactNode {
  const t = useTexts(texts);
  const [added, setAdded] = useState<Record<string, string>>();
  const showsCredentials =
    needsWebhookSetup(definition) && definition.credentials.some(({ generated }) => generated);
  return (
    <>
      <PageHeader title={t.connect(definition.name)} back={{ to: '/gateways/new', label: t.add }} />
      {added ? (
        <div className="narrow">
          <Card
            title={t.webhook}
            footer={
              <ButtonLink to={`/gateways/${added.id}`} variant="primary">
                {t.finish}
              </ButtonLink>
            }
          >
            <WebhookSetup definition={definition} url={added.webhookUrl ?? ''} generated={added} />
          </Card>
        </div>
      ) : (
        <ActionForm
          intent="add"
          className="stack narrow"
          values={{ gateway: definition.gateway, showsCredentials: String(showsCredentials) }}
          refusals={t.apiWords}
          success={t.connected}
          onDone={({ result }) => setAdded(result)}
        >
          <AccountFields definition={definition} />
          <SaveButton scope="gateways:write">{t.connect(definition.name)}</SaveButton>
        </ActionForm>
      )}
    </>
  );
}

export default function NewGateway(): ReactNode {
  const t = useTexts(texts);
  const { sandbox } = useViewer();
  const { gatewayDefinitions } = useLoaderData<typeof loader>();
  const [params] = useSearchParams();
  const chosen = gatewayDefinitions.find(({ gateway }) => gateway === params.get('gateway'));
  if (chosen) return <Connect key={chosen.gateway} definition={chosen} />;
  return (
    <>
      <PageHeader
        title={t.add}
        description={sandbox ? t.simulateHint : t.chooseHint}
        back={{ to: '/gateways', label: t.gateways }}
      />
      <div className="columns gateway-choices">
        {gatewayDefinitions.map((definition) => (
          <Choice key={definition.gateway} definition={definition} />
        ))}
      </div>
    </>
  );
}
