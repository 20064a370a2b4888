import type { LoaderFunctionArgs } from '@remix-run/node';
import { useLoaderData } from '@remix-run/react';
import type { ReactNode } from 'react';
import { Card } from '../../components/card.tsx';
import { Table } from '../../components/table.tsx';
import { Nothing } from '../../figures/bar-list.tsx';
import { Chart } from '../../figures/chart.tsx';
import { useFigureFormat } from '../../figures/format.ts';
import { loadReport } from '../../figures/period.server.ts';
import { LAST_YEAR } from '../../figures/presets.ts';
import { REPORT, Report } from '../../figures/report.tsx';
import { reportTexts } from '../../figures/report-texts.ts';
import { Stat, Stats } from '../../figures/stat.tsx';
import { metrics } from '../../figures/texts.ts';
import { graphql } from '../../graphql.ts';
import { useTexts } from '../../language/texts.ts';
import { apiFor } from '../../server/api.server.ts';
import { RETENTION, Retention } from './retention.tsx';
import { texts } from './texts.ts';

const SUBSCRIPTIONS = graphql(
  `
  query SubscriptionsReport($from: String, $to: String, $days: Int, $currency: String, $by: Grouping!) {
    figures(from: $from, to: $to, days: $days, currency: $currency) {
      ...Report
      recurringSeries(by: $by) { from to mrrAtStart new reactivation expansion contraction churn mrr lost churnRate }
      retention { upgrades downgrades ...Retention }
    }
    month: figures(to: $to, days: 30, currency: $currency) {
      recurring { mrr mrrAtStart subscribers subscribersAtStart churnRate }
      lifetimeValue
      previous { recurring { churnRate } lifetimeValue }
    }
  }
`,
  [REPORT, RETENTION],
);

const MOVEMENTS = ['new', 'reactivation', 'expansion', 'contraction', 'churn'] as const;

export function loader(args: LoaderFunctionArgs) {
  return loadReport(args.request, LAST_YEAR, (period) => apiFor(args)(SUBSCRIPTIONS, period));
}

export default function SubscriptionsReport(): ReactNode {
  const report = useLoaderData<typeof loader>();
  const { recurringSeries, retention, currency } = report.figures;
  const { recurring, lifetimeValue, previous } = report.month;
  const t = useTexts(texts);
  const m = useTexts(metrics);
  const { period } = useTexts(reportTexts);
  const format = useFigureFormat(currency);
  const firstWithSubscribers = recurringSeries.findIndex(({ churnRate }) => churnRate !== null);
  const series = recurringSeries.slice(Math.max(firstWithSubscribers, 0));
  const labels = series.map(format.period);
  return (
    <Report {...report} usual={LAST_YEAR} grouped>
      <Stats>
        <Stat
          metric="mrr"
          value={recurring.mrr}
          before={recurring.mrrAtStart}
          note={t.earlier}
          show={format.money}
        />
        <Stat
          metric="subscribers"
          value={recurring.subscribers}
          before={recurring.subscribersAtStart}
          note={t.earlier}
          show={format.number}
        />
        <Stat
          metric="churn"
          name={t.monthChurn}
          value={recurring.churnRate}
          before={previous.recurring.churnRate}
          note={t.earlier}
          show={format.percent}
        />
        <Stat
          metric="lifetimeValue"
          value={lifetimeValue}
          before={previous.lifetimeValue}
          note={t.earlier}
          show={format.money}
        />
      </Stats>
      <div className="columns card-pairs">
        <Card title={m.mrr.name} description={t.mrrNote}>
          <Chart
            title={m.mrr.name}
            labels={labels}
            series={[{ name: m.mrr.name, shape: 'area', values: series.map(({ mrr }) => mrr) }]}
            show={format.money}
            showOnAxis={format.shortMoney}
          />
        </Card>
        <Card title={m.churn.name} description={t.churnNote}>
          <Chart
            title={m.churn.name}
            labels={labels}
            series={[{ name: m.churn.name, shape: 'bars', values: series.map(({ churnRate }) => churnRate) }]}
            show={format.percent}
            showOnAxis={format.percent}
          />
        </Card>
      </div>
      <Card
        title={t.movements}
        description={t.movementsNote(format.number(retention.upgrades), format.number(retention.downgrades))}
        flush
      >
        <Table
          label={t.movements}
          rows={series.filter(({ churnRate }) => churnRate !== null).reverse()}
          rowKey={({ from }) => from}
          columns={[
            { header: period, cell: (part) => <span className="numeric">{format.fullPeriod(part)}</span> },
            { header: t.atStart, align: 'end', cell: ({ mrrAtStart }) => format.money(mrrAtStart) },
            ...MOVEMENTS.map((movement) => ({
              header: t.kinds[movement],
              align: 'end' as const,
              cell: (part: (typeof series)[number]) => format.money(part[movement] || null),
            })),
            { header: t.atEnd, align: 'end', cell: ({ mrr }) => <strong>{format.money(mrr)}</strong> },
            { header: m.churn.name, align: 'end', cell: ({ churnRate }) => format.percent(churnRate) },
          ]}
          empty={<Nothing />}
        />
      </Card>
      <Retention retention={retention} format={format} />
    </Report>
  );
}
