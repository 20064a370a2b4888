import { Link } from '@remix-run/react';
import type { ResultOf } from 'gql.tada';
import { Zap } from 'lucide-react';
import type { ReactNode } from 'react';
import { Badge } from '../../components/badge.tsx';
import { Can } from '../../components/can.tsx';
import { Card } from '../../components/card.tsx';
import { ActionForm, SubmitButton } from '../../forms/action-form.tsx';
import { NumberField, SelectField } from '../../forms/fields.tsx';
import { graphql } from '../../graphql.ts';
import { common } from '../../language/common.ts';
import { useFormat } from '../../language/format.ts';
import { useTexts } from '../../language/texts.ts';
import { texts } from './texts.ts';

export const FAULTS = Object.keys(texts.en.faults) as (keyof typeof texts.en.faults)[];

export const SIMULATED_ACCOUNT = graphql(`
  fragment SimulatedAccount on GatewayAccount @_unmask {
    id name
    simulator { faults { fault times } openCharges { id method amount { amount currency } } }
  }
`);

interface SimulatorProps {
  accounts: ResultOf<typeof SIMULATED_ACCOUNT>[];
}

interface PendingProps {
  intent: string;
  values: Record<string, string>;
  button: string;
  success?: string;
  children: ReactNode;
}

/** Something that waits at a simulator, with the button that ends the wait. */
function Pending({ button, children, ...form }: PendingProps): ReactNode {
  return (
    <div className="row spread">
      <span className="row">{children}</span>
      <Can scope="sandbox:write">
        <ActionForm {...form} inline>
          <SubmitButton variant="secondary" small>
            {button}
          </SubmitButton>
        </ActionForm>
      </Can>
    </div>
  );
}

export function Faults({ accounts }: SimulatorProps): ReactNode {
  const t = useTexts(texts);
  if (accounts.length === 0)
    return (
      <Card title={t.faultsTitle} description={t.faultsHint}>
        <Link to="/gateways/new">{t.connectSimulator}</Link>
      </Card>
    );
  return (
    <Card title={t.faultsTitle} description={t.faultsHint}>
      <Can scope="sandbox:write">
        <ActionForm intent="fault" success={t.armed}>
          <SelectField
            name="fault"
            label={t.fault}
            options={FAULTS.map((value) => ({ value, label: t.faults[value] }))}
          />
          <div className="columns">
            <SelectField
              name="gatewayAccountId"
              label={t.gateway}
              options={accounts.map(({ id, name }) => ({ value: id, label: name }))}
            />
            <NumberField name="times" label={t.times} hint={t.timesHint} defaultValue={1} />
          </div>
          <div className="form-actions">
            <SubmitButton icon={Zap}>{t.arm}</SubmitButton>
          </div>
        </ActionForm>
      </Can>
      {accounts.flatMap(({ id, name, simulator }) =>
        simulator?.faults.map(({ fault, times }) => (
          <Pending
            key={id + fault}
            intent="fault"
            values={{ gatewayAccountId: id, fault, times: '0' }}
            button={t.clear}
          >
            <Badge tone="warn">{fault === 'OUTAGE' ? t.untilCleared : t.left(times)}</Badge>
            {t.faults[fault]}
            <small>{name}</small>
          </Pending>
        )),
      )}
    </Card>
  );
}

export function OpenCharges({ accounts }: SimulatorProps): ReactNode {
  const t = useTexts(texts);
  const { methods } = useTexts(common);
  const format = useFormat();
  const rows = accounts.flatMap(({ id: gatewayAccountId, name, simulator }) =>
    (simulator?.openCharges ?? []).map(({ id, method, amount }) => (
      <Pending
        key={id}
        intent="pay"
        values={{ gatewayAccountId, chargeId: id }}
        button={t.pay}
        success={t.paid}
      >
        <Badge>{methods[method]}</Badge>
        <strong>{format.money(amount)}</strong>
        <small>{name}</small>
      </Pending>
    )),
  );
  return (
    <Card title={t.openCharges} description={t.openChargesHint}>
      {rows.length > 0 && rows}
    </Card>
  );
}
