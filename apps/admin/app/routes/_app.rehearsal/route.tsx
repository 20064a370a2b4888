import { addDays, addMonths, daysBetween, startOfDate } from '@paggo/core/calendar';
import type { LoaderFunctionArgs } from '@remix-run/node';
import { Link, useLoaderData } from '@remix-run/react';
import type { ResultOf } from 'gql.tada';
import type { ReactNode } from 'react';
import { ExternalLink } from '../../components/button.tsx';
import { Card } from '../../components/card.tsx';
import { Copyable } from '../../components/copy.tsx';
import { PageHeader } from '../../components/page-header.tsx';
import { REFUSAL } from '../../fragments.ts';
import { graphql } from '../../graphql.ts';
import { useTexts } from '../../language/texts.ts';
import { actions, done } from '../../server/actions.server.ts';
import { apiFor, found } from '../../server/api.server.ts';
import { loadViewer } from '../../shell/viewer.server.ts';
import { Clock } from './clock.tsx';
import { FAULTS, Faults, OpenCharges, SIMULATED_ACCOUNT } from './simulators.tsx';
import { texts } from './texts.ts';

const TEST_CARDS = {
  approves: '4242 4242 4242 4242',
  declines: '4000 0000 0000 9995',
  failsLater: '4000 0000 0000 0341',
  challenges: '4000 0025 0000 3155',
} as const;

const REHEARSAL = graphql(
  `query Rehearsal {
    sandbox { mailUrl temporalUiUrl }
    gatewayAccounts { ...SimulatedAccount }
    products(first: 5, active: true) { nodes { id name checkoutUrl } }
  }`,
  [SIMULATED_ACCOUNT],
);
const ADVANCE = graphql(
  'mutation AdvanceClock($to: DateTime!) { advanceClock(input: { to: $to }) { __typename ...Refusal } }',
  [REFUSAL],
);
const SET_FAULT = graphql(
  'mutation SetSimulatorFault($input: SetSimulatorFaultInput!) { setSimulatorFault(input: $input) { __typename ...Refusal } }',
  [REFUSAL],
);
const PAY = graphql(
  'mutation PaySimulatedCharge($input: PaySimulatedChargeInput!) { paySimulatedCharge(input: $input) { __typename ...Refusal } }',
  [REFUSAL],
);

type Data = ResultOf<typeof REHEARSAL>;

export async function loader(
  args: LoaderFunctionArgs,
): Promise<Data & { sandbox: NonNullable<Data['sandbox']> }> {
  const data = await apiFor(args)(REHEARSAL, {});
  return { ...data, sandbox: found(data.sandbox) };
}

export const action = actions({
  async advance({ api, form }) {
    const { now, timezone } = (await loadViewer(api)).merchant;
    const from = new Date(now);
    const [day, months] = [form.day('to'), form.integer('months')];
    const days = day ? daysBetween(from, startOfDate(day, timezone), timezone) : form.integer('days');
    const to = months
      ? addMonths(from, months, timezone)
      : addDays(from, form.required('to', days), timezone);
    return done((await api(ADVANCE, { to: to.toISOString() })).advanceClock);
  },
  async fault({ api, form }) {
    const fault = found(form.choice('fault', FAULTS));
    const input = { gatewayAccountId: form.text('gatewayAccountId'), fault, times: form.integer('times') };
    return done((await api(SET_FAULT, { input })).setSimulatorFault);
  },
  async pay({ api, form }) {
    const input = { gatewayAccountId: form.text('gatewayAccountId'), chargeId: form.text('chargeId') };
    return done((await api(PAY, { input })).paySimulatedCharge);
  },
});

export default function Rehearsal(): ReactNode {
  const t = useTexts(texts);
  const { sandbox, gatewayAccounts, products } = useLoaderData<typeof loader>();
  const simulated = gatewayAccounts.filter(({ simulator }) => simulator);
  const cardNames: Record<string, string> = t.cards;
  return (
    <>
      <PageHeader title={t.title} description={t.intro}>
        <ExternalLink href={sandbox.mailUrl} variant="secondary">
          {t.mailbox}
        </ExternalLink>
        {sandbox.temporalUiUrl && (
          <ExternalLink href={`${sandbox.temporalUiUrl}/workflows`} variant="secondary">
            {t.temporal}
          </ExternalLink>
        )}
      </PageHeader>
      <div className="split">
        <div className="stack">
          <Clock />
          <Faults accounts={simulated} />
          <OpenCharges accounts={simulated} />
        </div>
        <div className="stack">
          <Card title={t.buy}>
            {products.nodes.map(({ id, name, checkoutUrl }) => (
              <ExternalLink key={id} href={checkoutUrl}>
                {name}
              </ExternalLink>
            ))}
            {products.nodes.length === 0 && <Link to="/products/new">{t.createProduct}</Link>}
          </Card>
          <Card title={t.testCards} description={t.testCardsHint}>
            {Object.entries(TEST_CARDS).map(([kind, number]) => (
              <div key={kind}>
                <p>{cardNames[kind]}</p>
                <Copyable text={number} />
              </div>
            ))}
          </Card>
        </div>
      </div>
    </>
  );
}
