import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { COURSE, openShop } from '../support/shop.ts';
import { fillShop, idOf } from './large-shop.ts';
import { rounded } from './load.ts';

const WARM_UPS = 15;
const RUNS = 25;
const ROWS =
  'nodes { id status createdAt total { amount currency } disputes { status } product { name } customer { name email } }';
const SERIES = 'from to gross refunds chargebacks net sales';
const salesBy = (...dimensions) =>
  dimensions.map((by) => `${by}: sales(by: ${by}) { key name sales net }`).join(' ');
const orders = (filter) => `orders(first: 20, filter: { ${filter} }) { ${ROWS} }`;

/** Those of the dashboard and the reports ask for all that their screens show. */
function readsOf(merchantId) {
  const reports = (days, by) => `figures(days: ${days}) {
    revenue { net } previous { revenue { net } } revenueSeries(by: ${by}) { ${SERIES} }
    ${salesBy('SAVED_BY', 'PRODUCT', 'METHOD', 'GATEWAY', 'UTM_SOURCE', 'UTM_MEDIUM', 'UTM_CAMPAIGN', 'COUNTRY')}
    funnel { conversion } gateways { approvalRate latencyMs } offers { takeRate } newCustomers { customers }
    recurringSeries(by: ${by}) { mrr churnRate } lifetimeValue retention { saveRate } }`;
  return {
    dashboard: `today: figures(days: 1) { revenue { net sales } previous { revenue { net sales } } }
      figures { revenue { net } revenueSeries(by: DAY) { net } recurring { mrr } funnel { conversion } ${salesBy('GATEWAY')}
        previous { revenueSeries(by: DAY) { net } recurring { churnRate } funnel { conversion } } }
      concerns { kind count } gatewayLights { light } ${orders('')}`,
    reportsOfMonth: reports(30, 'DAY'),
    reportsOfYear: reports(365, 'MONTH'),
    orderList: orders(''),
    filteredList: orders('status: APPROVED, method: PIX, gateway: PAGARME'),
    listWithNoMatch: orders('status: REFUNDED'),
    searchByEmail: orders('search: "buyer4321@example.com"'),
    searchById: orders(`search: "${idOf('ord', merchantId, 4321)}"`),
    searchByName: orders('search: "joao araujo"'),
    searchByPartOfEmail: orders('search: "buyer4321@"'),
    searchWithNoMatch: orders('search: "wyzzk"'),
  };
}

async function timed(run) {
  const started = performance.now();
  await run();
  return performance.now() - started;
}

async function medianMs(run) {
  const times = [];
  while (times.length < WARM_UPS + RUNS) times.push(await timed(run));
  return rounded(times.slice(WARM_UPS).sort((a, b) => a - b)[RUNS >> 1]);
}

/** Gives the server's resident memory before, and at its highest in each quarter of the file. */
async function exportAll({ url, cluster }, { token }, total) {
  const memory = () =>
    readFileSync(`/proc/${cluster.servers[0].process.pid}/status`, 'utf8').match(/VmRSS:\s+(\d+)/)[1] >> 10;
  const beforeMiB = memory();
  const peakMiBByQuarter = [0, 0, 0, 0];
  let rows = -1;
  const ms = await timed(async () => {
    const response = await fetch(`${url}/api/exports/orders.csv`, {
      headers: { authorization: `Bearer ${token}` },
    });
    for await (const chunk of response.body) {
      for (let at = chunk.indexOf(10); at >= 0; at = chunk.indexOf(10, at + 1)) rows++;
      const quarter = Math.min(3, Math.max(0, Math.floor((4 * rows) / total)));
      peakMiBByQuarter[quarter] = Math.max(peakMiBByQuarter[quarter], memory());
    }
  });
  assert.equal(rows, total);
  return { rows, seconds: rounded(ms / 1000), beforeMiB, peakMiBByQuarter };
}

/** Times the merchant's reads in one shop at each size. `BENCH_ORDERS` replaces the million, for a shorter run. */
export async function reading(bench) {
  const [few, many] = [10_000, Number(process.env.BENCH_ORDERS ?? 1_000_000)];
  const shop = await openShop(bench, { gateways: ['STRIPE', 'PAGARME', 'ASAAS'] });
  for (const name of ['Course', 'Handbook', 'Presets', 'Masterclass'])
    await shop.product({ ...COURSE, name });
  const { id } = (await shop.api.query('{ viewer { merchant { id } } }')).viewer.merchant;

  async function timesAt(total) {
    await fillShop(bench.pool, id, total);
    const recountMs = await timed(async () => {
      const { figures } = await shop.api.query('{ figures(days: 400) { revenue { net } } }');
      assert.equal(figures.revenue.net, total * COURSE.price.amount);
    });
    await bench.pool.query('VACUUM ANALYZE tallies');
    const times = {};
    for (const [name, fields] of Object.entries(readsOf(id)))
      times[name] = await medianMs(() => shop.api.query(`{ ${fields} }`));
    return { times, recountMs };
  }

  // Once for nothing, or the small shop would pay for warming the server up and flatter the ratios.
  await timesAt(few);
  const small = await timesAt(few);
  const large = await timesAt(many);
  const compared = Object.entries(large.times).map(([name, ms]) => [
    name,
    { [few]: small.times[name], [many]: ms, ratio: rounded(ms / small.times[name]) },
  ]);
  return {
    medianMs: Object.fromEntries(compared),
    recountSeconds: rounded(large.recountMs / 1000),
    export: await exportAll(bench, shop, many),
  };
}
