import type { LoaderFunctionArgs } from '@remix-run/node';
import { useLoaderData } from '@remix-run/react';
import type { ReactNode } from 'react';
import { Card } from '../../components/card.tsx';
import { Table } from '../../components/table.tsx';
import { Nothing } from '../../figures/bar-list.tsx';
import { Chart } from '../../figures/chart.tsx';
import { useFigureFormat } from '../../figures/format.ts';
import { gatewayName, nameIn } from '../../figures/names.ts';
import { loadReport } from '../../figures/period.server.ts';
import { LAST_MONTH } from '../../figures/presets.ts';
import { REPORT, Report, SALES, SalesCard } from '../../figures/report.tsx';
import { reportTexts } from '../../figures/report-texts.ts';
import { Stat, Stats } from '../../figures/stat.tsx';
import { metrics } from '../../figures/texts.ts';
import { graphql } from '../../graphql.ts';
import { common } from '../../language/common.ts';
import { useTexts } from '../../language/texts.ts';
import { apiFor } from '../../server/api.server.ts';
import { texts } from './texts.ts';

const REVENUE = graphql(
  `
  query RevenueReport($from: String, $to: String, $days: Int, $currency: String, $by: Grouping!) {
    figures(from: $from, to: $to, days: $days, currency: $currency) {
      ...Report
      revenue { net gross sales averageSale }
      previous { revenue { net gross sales averageSale } }
      revenueSeries(by: $by) { from to gross refunds chargebacks net sales }
      saved: sales(by: SAVED_BY) { ...Sales }
      products: sales(by: PRODUCT) { ...Sales }
      methods: sales(by: METHOD) { ...Sales }
      byGateway: sales(by: GATEWAY) { ...Sales }
    }
  }
`,
  [REPORT, SALES],
);

const TOTALS = ['net', 'gross', 'sales', 'averageSale'] as const;
const RESCUES = ['FAILOVER', 'DUNNING', 'RECOVERY'] as const;

export function loader(args: LoaderFunctionArgs) {
  return loadReport(args.request, LAST_MONTH, (period) => apiFor(args)(REVENUE, period));
}

export default function RevenueReport(): ReactNode {
  const report = useLoaderData<typeof loader>();
  const { revenue, previous, revenueSeries, currency, saved, products, methods, byGateway } = report.figures;
  const t = useTexts(texts);
  const m = useTexts(metrics);
  const { period } = useTexts(reportTexts);
  const methodNames = useTexts(common).methods;
  const format = useFigureFormat(currency);
  return (
    <Report {...report} usual={LAST_MONTH} grouped>
      <Stats>
        {TOTALS.map((metric) => (
          <Stat
            key={metric}
            metric={metric}
            value={revenue[metric]}
            before={previous.revenue[metric]}
            note={t.before}
            show={(value) => (metric === 'sales' ? format.number(value ?? 0) : format.money(value))}
          />
        ))}
      </Stats>
      <Card title={m.net.name} description={m.net.formula}>
        <Chart
          title={m.net.name}
          labels={revenueSeries.map(format.period)}
          series={[{ name: m.net.name, shape: 'bars', values: revenueSeries.map(({ net }) => net) }]}
          show={format.money}
          showOnAxis={format.shortMoney}
        />
      </Card>
      <div>
        <h2>{t.saved}</h2>
        <p className="muted">{t.savedNote}</p>
      </div>
      <Stats>
        {RESCUES.map((rescue) => {
          const { net = 0, sales = 0 } = saved.find(({ key }) => key === rescue) ?? {};
          return (
            <Stat
              key={rescue}
              metric={rescue}
              value={net}
              note={t.orders(sales, format.number(sales))}
              show={format.money}
            />
          );
        })}
      </Stats>
      <div className="columns card-pairs">
        <SalesCard
          title={t.byProduct}
          description={t.productNote}
          header={t.product}
          groups={products}
          currency={currency}
        />
        <div className="stack">
          <SalesCard
            title={t.byMethod}
            header={t.method}
            groups={methods}
            currency={currency}
            nameOf={(key) => nameIn(methodNames, key)}
          />
          <SalesCard
            title={t.byGateway}
            header={t.gateway}
            groups={byGateway}
            currency={currency}
            nameOf={gatewayName}
          />
        </div>
      </div>
      <Card title={t.breakdown} flush>
        <Table
          label={t.breakdown}
          rows={revenueSeries
            .filter(({ gross, refunds, chargebacks }) => gross || refunds || chargebacks)
            .reverse()}
          rowKey={({ from }) => from}
          columns={[
            { header: period, cell: format.fullPeriod },
            { header: m.sales.name, align: 'end', cell: ({ sales }) => format.number(sales) },
            {
              header: m.gross.name,
              align: 'end',
              cell: ({ gross }) => format.money(gross),
              hideOnPhone: true,
            },
            {
              header: t.refunds,
              align: 'end',
              cell: ({ refunds }) => format.money(refunds || null),
              hideOnPhone: true,
            },
            {
              header: t.chargebacks,
              align: 'end',
              cell: ({ chargebacks }) => format.money(chargebacks || null),
              hideOnPhone: true,
            },
            { header: m.net.name, align: 'end', cell: ({ net }) => <strong>{format.money(net)}</strong> },
          ]}
          empty={<Nothing />}
        />
      </Card>
    </Report>
  );
}
