import { rate } from '@paggo/core/metrics';
import type { LoaderFunctionArgs } from '@remix-run/node';
import { useLoaderData } from '@remix-run/react';
import type { ReactNode } from 'react';
import { Card } from '../../components/card.tsx';
import { Table } from '../../components/table.tsx';
import { BarList, Nothing } from '../../figures/bar-list.tsx';
import { NO_FIGURE, useFigureFormat } from '../../figures/format.ts';
import { loadReport } from '../../figures/period.server.ts';
import { LAST_MONTH } from '../../figures/presets.ts';
import { REPORT, Report } from '../../figures/report.tsx';
import { metrics } from '../../figures/texts.ts';
import { graphql } from '../../graphql.ts';
import { useTexts } from '../../language/texts.ts';
import { apiFor } from '../../server/api.server.ts';
import { texts } from './texts.ts';

const CHECKOUT = graphql(
  `
  query CheckoutReport($from: String, $to: String, $days: Int, $currency: String) {
    figures(from: $from, to: $to, days: $days, currency: $currency) {
      ...Report
      funnel { visited identified submitted paid conversion }
      gateways { id name attempts approved declined unavailable approvalRate latencyMs }
      offers { kind productName offeredName shown taken takeRate gross }
    }
  }
`,
  [REPORT],
);

const STEPS = ['visited', 'identified', 'submitted', 'paid'] as const;
const OUTCOMES = ['approved', 'declined', 'unavailable'] as const;

export function loader(args: LoaderFunctionArgs) {
  return loadReport(args.request, LAST_MONTH, (period) => apiFor(args)(CHECKOUT, period));
}

export default function CheckoutReport(): ReactNode {
  const report = useLoaderData<typeof loader>();
  const { funnel, gateways, offers, currency } = report.figures;
  const t = useTexts(texts);
  const { conversion } = useTexts(metrics);
  const format = useFigureFormat(currency);
  const steps = STEPS.map((step, index) => {
    const before = STEPS[index - 1];
    const kept = before ? rate(funnel[step], funnel[before]) : null;
    const note = kept === null ? undefined : t.ofStepBefore(format.percent(kept));
    return { name: t.steps[step], size: funnel[step], shown: format.number(funnel[step]), note };
  });
  return (
    <Report {...report} usual={LAST_MONTH}>
      <Card
        title={t.funnel}
        description={conversion.formula}
        actions={<strong>{`${conversion.name}: ${format.percent(funnel.conversion)}`}</strong>}
      >
        <BarList items={funnel.visited > 0 ? steps : []} />
      </Card>
      <Card title={t.gateways} description={t.gatewaysFormula} flush>
        <Table
          label={t.gateways}
          rows={gateways}
          rowKey={({ id }) => id}
          columns={[
            { header: t.account, cell: ({ name }) => name },
            {
              header: t.attempts,
              align: 'end',
              cell: ({ attempts }) => format.number(attempts),
              hideOnPhone: true,
            },
            ...OUTCOMES.map((outcome) => ({
              header: t.outcomes[outcome],
              align: 'end' as const,
              cell: (gateway: (typeof gateways)[number]) => format.number(gateway[outcome]),
              hideOnPhone: true,
            })),
            {
              header: t.approval,
              align: 'end',
              cell: ({ approvalRate }) => <strong>{format.percent(approvalRate)}</strong>,
              sortBy: ({ approvalRate }) => approvalRate ?? -1,
            },
            {
              header: t.latency,
              align: 'end',
              cell: ({ latencyMs }) => (latencyMs === null ? NO_FIGURE : `${format.number(latencyMs)} ms`),
              sortBy: ({ latencyMs }) => latencyMs ?? -1,
            },
          ]}
          empty={<Nothing />}
        />
      </Card>
      <Card title={t.offers} description={t.offersFormula} flush>
        <Table
          label={t.offers}
          rows={offers.map((offer, place) => ({ ...offer, place }))}
          rowKey={({ place }) => String(place)}
          columns={[
            {
              header: t.offer,
              cell: ({ kind, offeredName, productName }) => (
                <>
                  {offeredName}
                  <small>{t.kinds[kind](productName)}</small>
                </>
              ),
            },
            { header: t.shown, align: 'end', cell: ({ shown }) => format.number(shown), hideOnPhone: true },
            { header: t.taken, align: 'end', cell: ({ taken }) => format.number(taken), hideOnPhone: true },
            {
              header: t.takeRate,
              align: 'end',
              cell: ({ takeRate }) => <strong>{format.percent(takeRate)}</strong>,
              sortBy: ({ takeRate }) => takeRate ?? -1,
            },
            {
              header: t.gross,
              align: 'end',
              cell: ({ gross }) => format.money(gross),
              sortBy: ({ gross }) => gross,
            },
          ]}
          empty={<Nothing />}
        />
      </Card>
    </Report>
  );
}
