import './dashboard.css';
import type { LoaderFunctionArgs } from '@remix-run/node';
import { Link, useLoaderData } from '@remix-run/react';
import type { ReactNode } from 'react';
import { Card } from '../../components/card.tsx';
import { PageHeader } from '../../components/page-header.tsx';
import { BarList } from '../../figures/bar-list.tsx';
import { Chart } from '../../figures/chart.tsx';
import { CurrencySwitch } from '../../figures/currency-switch.tsx';
import { useFigureFormat } from '../../figures/format.ts';
import { gatewayName } from '../../figures/names.ts';
import { readCurrency } from '../../figures/period.server.ts';
import { Stat, Stats } from '../../figures/stat.tsx';
import { figureTexts, metrics } from '../../figures/texts.ts';
import { FIRST_STEPS, FirstSteps } from '../../first-steps/first-steps.tsx';
import { graphql } from '../../graphql.ts';
import { useTexts } from '../../language/texts.ts';
import { ORDER_ROW } from '../../records/orders-table.tsx';
import { apiFor } from '../../server/api.server.ts';
import { CONCERN, Concerns } from './concerns.tsx';
import { DemoNotice } from './demo-notice.tsx';
import { GATEWAY_LIGHT, GatewayHealth } from './gateway-health.tsx';
import { texts } from './texts.ts';
import { Transactions } from './transactions.tsx';

const DASHBOARD = graphql(
  `
  query Dashboard($currency: String) {
    today: figures(days: 1, currency: $currency) {
      revenue { net sales }
      previous { revenue { net sales } }
    }
    month: figures(days: 30, currency: $currency) {
      currency
      currencies
      revenue { net }
      revenueSeries(by: DAY) { from to net }
      recurring { mrr mrrAtStart churnRate }
      funnel { conversion }
      sales(by: GATEWAY) { key sales net }
      previous { revenueSeries(by: DAY) { net } recurring { churnRate } funnel { conversion } }
    }
    viewer { merchant { demoHistoryPending } }
    ...FirstSteps
    concerns { ...Concern }
    gatewayLights { ...GatewayLight }
    orders(first: 20) { nodes { ...OrderRow } }
  }
`,
  [CONCERN, FIRST_STEPS, GATEWAY_LIGHT, ORDER_ROW],
);

export function loader(args: LoaderFunctionArgs) {
  return apiFor(args)(DASHBOARD, { currency: readCurrency(args.request) });
}

export default function Dashboard(): ReactNode {
  const { viewer, onSale, today, month, concerns, gatewayLights, orders } = useLoaderData<typeof loader>();
  const t = useTexts(texts);
  const m = useTexts(metrics);
  const { periodBefore } = useTexts(figureTexts);
  const format = useFigureFormat(month.currency);
  const { recurring, previous } = month;
  return (
    <>
      <PageHeader title={t.title}>
        <CurrencySwitch {...month} />
      </PageHeader>
      {viewer.merchant.demoHistoryPending && <DemoNotice />}
      <FirstSteps viewer={viewer} onSale={onSale} />
      <Concerns concerns={concerns} />
      <Stats>
        <Stat
          metric="net"
          name={t.revenueToday}
          value={today.revenue.net}
          before={today.previous.revenue.net}
          note={t.yesterday}
          show={format.money}
        />
        <Stat
          metric="sales"
          name={t.salesToday}
          value={today.revenue.sales}
          before={today.previous.revenue.sales}
          note={t.yesterday}
          show={format.number}
        />
        <Stat
          metric="mrr"
          value={recurring.mrr}
          before={recurring.mrrAtStart}
          note={t.monthAgo}
          show={format.money}
        />
        <Stat
          metric="conversion"
          name={t.overMonth(m.conversion.name)}
          value={month.funnel.conversion}
          before={previous.funnel.conversion}
          note={t.monthBefore}
          show={format.percent}
        />
        <Stat
          metric="churn"
          name={t.overMonth(m.churn.name)}
          value={recurring.churnRate}
          before={previous.recurring.churnRate}
          note={t.monthBefore}
          show={format.percent}
        />
      </Stats>
      <div className="split overview">
        <Card
          title={t.overMonth(m.net.name)}
          description={t.chartNote(format.money(month.revenue.net))}
          actions={<Link to={`/reports?currency=${month.currency}`}>{t.reports}</Link>}
        >
          <Chart
            title={t.overMonth(m.net.name)}
            labels={month.revenueSeries.map(format.period)}
            series={[
              { name: periodBefore, shape: 'before', values: previous.revenueSeries.map(({ net }) => net) },
              { name: m.net.name, shape: 'area', values: month.revenueSeries.map(({ net }) => net) },
            ]}
            show={format.money}
            showOnAxis={format.shortMoney}
          />
        </Card>
        <div className="stack">
          <Card title={t.overMonth(t.byGateway)}>
            <BarList
              items={month.sales.map(({ key, sales, net }) => ({
                name: gatewayName(key),
                size: net,
                shown: format.money(net),
                note: t.sales(sales, format.number(sales)),
              }))}
            />
          </Card>
          <GatewayHealth lights={gatewayLights} />
        </div>
      </div>
      <Transactions orders={orders.nodes} />
    </>
  );
}
