import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { COURSE, MONTHLY_PLAN, openShop } from '../support/shop.ts';
import { cpuGauge, followUpDone } from './gauges.ts';
import { mintTokens, percentile, purchaseAll, rounded } from './load.ts';

const AT_ONCE = 16;
const WARM_UP = 200;

async function sellMany(bench, input, count) {
  const shop = await openShop(bench);
  const product = await shop.product(input);
  await purchaseAll(shop, product, await mintTokens(shop, WARM_UP), AT_ONCE);
  const tokens = await mintTokens(shop, count);
  await followUpDone(bench);
  await bench.pool.query('ANALYZE');

  const cpu = cpuGauge(bench.cluster);
  const started = performance.now();
  const perSecond = () => rounded((count * 1000) / (performance.now() - started));
  const times = await purchaseAll(shop, product, tokens, AT_ONCE);
  const asBuyersSeeIt = perSecond();
  await followUpDone(bench);
  const figures = {
    asBuyersSeeIt,
    withFollowUp: perSecond(),
    p95Ms: percentile(times, 0.95),
    cpuMsEach: cpu(count),
  };

  const receipts = await bench.pool.query(
    `SELECT FROM messages m JOIN events e ON e.id = m.event_id JOIN orders o ON o.id = e.order_id
     WHERE o.product_id = $1 AND m.template = 'receipt' AND m.sent_at IS NOT NULL`,
    [product.id],
  );
  assert.equal(receipts.rowCount, WARM_UP + count);
  return figures;
}

export const purchases = (bench) => sellMany(bench, COURSE, 500);
export const signUps = (bench) => sellMany(bench, MONTHLY_PLAN, 500);

/** Counted in Postgres's own log, BEGIN and COMMIT included, with the worker stopped and the gateway's webhooks lost. */
export async function statements(bench) {
  const { cluster, pool } = bench;
  const shop = await openShop(bench);
  const logged = () =>
    readFileSync(join(cluster.dataDir, 'logs/postgres.log'), 'utf8').match(/LOG: {2}(execute|statement)/g)
      ?.length ?? 0;
  async function logging(level) {
    await pool.query(`ALTER SYSTEM SET log_statement = '${level}'`);
    await pool.query('SELECT pg_reload_conf()');
    await sleep(300);
  }

  await shop.simulator.fault('webhook-lost', 1000);
  await cluster.workers[0].process.interrupt();
  await logging('all');
  const figures = {};
  for (const [name, input] of Object.entries({ purchase: COURSE, signUp: MONTHLY_PLAN })) {
    const [product, tokens] = [await shop.product(input), await mintTokens(shop, 20)];
    const before = logged();
    await purchaseAll(shop, product, tokens, 1);
    figures[name] = (logged() - before) / tokens.length;
  }
  await logging('none');
  await cluster.workers[0].start();
  return figures;
}

/** The buyers press pay in the same instant, and each is followed by another, three times over. */
async function crowd(bench, buyers) {
  const shop = await openShop(bench);
  const product = await shop.product();
  await purchaseAll(shop, product, await mintTokens(shop, WARM_UP), AT_ONCE);
  const tokens = await mintTokens(shop, 4 * buyers);
  await shop.simulator.fault('slow', tokens.length, { ms: 2000 });
  await followUpDone(bench);
  const times = await purchaseAll(shop, product, tokens, buyers);
  return { p50Ms: percentile(times, 0.5), p95Ms: percentile(times, 0.95) };
}

/** The smaller crowd, still five times the pool of connections, tells a lack of processor time from a lack of those. */
export async function slowGateway(bench) {
  return { 50: await crowd(bench, 50), 200: await crowd(bench, 200) };
}
