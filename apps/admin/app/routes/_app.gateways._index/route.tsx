import '../../gateways/gateways.css';
import type { LoaderFunctionArgs } from '@remix-run/node';
import { Link, useLoaderData } from '@remix-run/react';
import type { ResultOf } from 'gql.tada';
import { Plus, Waypoints } from 'lucide-react';
import type { ReactNode } from 'react';
import { ButtonLink } from '../../components/button.tsx';
import { Can } from '../../components/can.tsx';
import { Card } from '../../components/card.tsx';
import { ConfirmDialog } from '../../components/dialog.tsx';
import { EmptyState } from '../../components/empty-state.tsx';
import { PageHeader } from '../../components/page-header.tsx';
import { SwitchForm } from '../../forms/switch-form.tsx';
import { REFUSAL } from '../../fragments.ts';
import { ACCOUNT, AccountBadges } from '../../gateways/account.tsx';
import { UPDATE_ACCOUNT } from '../../gateways/gateways.server.ts';
import { texts } from '../../gateways/texts.ts';
import { graphql } from '../../graphql.ts';
import { common, GATEWAY_NAMES } from '../../language/common.ts';
import { useFormat } from '../../language/format.ts';
import { useTexts } from '../../language/texts.ts';
import { actions, done } from '../../server/actions.server.ts';
import { apiFor } from '../../server/api.server.ts';
import { useCan } from '../../shell/viewer.ts';
import { PriorityList } from './priority-list.tsx';

const GATEWAYS = graphql(
  `query Gateways {
    gatewayAccounts { ...Account dependentSubscriptions }
    figures(days: 30) { currency gateways { id attempts approvalRate latencyMs } sales(by: GATEWAY) { key net } }
  }`,
  [ACCOUNT],
);
const REORDER = graphql(
  `mutation ReorderGatewayAccounts($ids: [ID!]!) {
    reorderGatewayAccounts(input: { gatewayAccountIds: $ids }) { __typename ...Refusal }
  }`,
  [REFUSAL],
);

type Data = ResultOf<typeof GATEWAYS>;
type ListedAccount = Data['gatewayAccounts'][number];

export function loader(args: LoaderFunctionArgs): Promise<Data> {
  return apiFor(args)(GATEWAYS, {});
}

export const action = actions({
  reorder: async ({ api, form }) =>
    done((await api(REORDER, { ids: form.list('ids') })).reorderGatewayAccounts),
  async enable({ api, form }) {
    const input = { gatewayAccountId: form.text('id'), enabled: form.checked('on') };
    return done((await api(UPDATE_ACCOUNT, { input })).updateGatewayAccount);
  },
});

function AccountFigures({
  account,
  figures,
}: {
  account: ListedAccount;
  figures: Data['figures'];
}): ReactNode {
  const t = useTexts(texts);
  const format = useFormat();
  const {
    attempts = 0,
    approvalRate = null,
    latencyMs = null,
  } = figures.gateways.find(({ id }) => id === account.id) ?? {};
  const amount = figures.sales.find(({ key }) => key === account.gateway)?.net ?? 0;
  const values = [
    [t.approval, approvalRate === null ? '—' : format.percent(approvalRate)],
    [t.latency, latencyMs === null ? '—' : `${format.number(latencyMs)} ms`],
    [t.attempts, format.number(attempts)],
    [t.revenueAt(GATEWAY_NAMES[account.gateway]), format.money({ amount, currency: figures.currency })],
  ];
  return (
    <dl className="gateway-figures">
      {values.map(([label, value]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

/** Asks first where renewals would stop. */
function AccountSwitch({ id, name, enabled, dependentSubscriptions }: ListedAccount): ReactNode {
  const t = useTexts(texts);
  const mayChange = useCan('gateways:write');
  if (!mayChange || !enabled || dependentSubscriptions === 0)
    return <SwitchForm intent="enable" id={id} on={enabled} label={t.inUse(name)} scope="gateways:write" />;
  return (
    <ConfirmDialog
      intent="enable"
      values={{ id }}
      title={t.switchOffTitle(name)}
      description={t.dependents(dependentSubscriptions)}
      trigger={
        <button type="button" role="switch" className="switch" aria-checked aria-label={t.inUse(name)} />
      }
      confirm={t.switchOff}
      danger
    />
  );
}

export default function Gateways(): ReactNode {
  const t = useTexts(texts);
  const { methods } = useTexts(common);
  const { gatewayAccounts, figures } = useLoaderData<typeof loader>();
  return (
    <>
      <PageHeader title={t.gateways} description={t.intro}>
        <Can scope="gateways:write">
          <ButtonLink to="/gateways/new" variant="primary" icon={Plus}>
            {t.add}
          </ButtonLink>
        </Can>
      </PageHeader>
      {gatewayAccounts.length === 0 ? (
        <Card flush>
          <EmptyState icon={Waypoints} title={t.empty}>
            {t.emptyHint}
          </EmptyState>
        </Card>
      ) : (
        <Card title={t.order} description={t.orderHint} flush>
          <PriorityList items={gatewayAccounts}>
            {(account) => (
              <>
                <div>
                  <div className="row">
                    <Link to={`/gateways/${account.id}`}>{account.name}</Link>
                    <AccountBadges account={account} />
                  </div>
                  <small>{account.methods.map((method) => methods[method]).join(' · ')}</small>
                </div>
                <AccountFigures account={account} figures={figures} />
                <AccountSwitch {...account} />
              </>
            )}
          </PriorityList>
        </Card>
      )}
    </>
  );
}
