import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { Client, Connection } from '@temporalio/client';
import pLimit from 'p-limit';
import { MONTHLY_PLAN, openShop } from '../support/shop.ts';
import { cpuGauge, followUpDone } from './gauges.ts';
import { mintTokens, percentile, purchase, purchaseAll, rounded } from './load.ts';

/** For each endpoint, of which a charge calls two. */
const STRIPE_CALLS_PER_SECOND = 25;

/** Moves every renewal to one instant, and has each workflow set its real timer for it. */
async function makeDueTogether(bench, product, count) {
  const dueAt = new Date(Date.now() + 5000 + count * 30);
  const { rows } = await bench.pool.query(
    `UPDATE subscriptions SET anchor_at = $2, anchor_cycle = 2, period_end = $2, next_step_at = $2, next_billing_at = $2
     WHERE product_id = $1 RETURNING id`,
    [product.id, dueAt],
  );
  const connection = await Connection.connect({ address: bench.cluster.addresses().TEMPORAL_ADDRESS });
  const { workflow } = new Client({ connection });
  await pLimit(8).map(rows, ({ id }) => workflow.getHandle(`subscription/${id}`).signal('wake'));
  await connection.close();
  await followUpDone(bench);
  assert.ok(dueAt > new Date(), 'The timers were not all set in time.');
  return dueAt;
}

async function wave(bench, count) {
  const shop = await openShop(bench);
  const [plan, course] = [await shop.product(MONTHLY_PLAN), await shop.product()];
  await purchaseAll(shop, plan, await mintTokens(shop, count), 16);
  await followUpDone(bench);
  const dueAt = await makeDueTogether(bench, plan, count);
  await sleep(dueAt - Date.now());

  const cpu = cpuGauge(bench.cluster);
  const checkoutTimes = [];
  const UNPAID = 'SELECT FROM subscriptions WHERE product_id = $1 AND paid_cycles = 1 LIMIT 1';
  while ((await bench.pool.query(UNPAID, [plan.id])).rowCount > 0) {
    checkoutTimes.push(await purchase(shop, course, await shop.cardTokens()));
    await sleep(1000);
  }
  await followUpDone(bench);
  const msEach = rounded((Date.now() - dueAt) / count);
  const { rows } = await bench.pool.query(
    `SELECT max(n)::int AS peak, sum(n)::int AS charges FROM (
       SELECT count(*) AS n FROM payments p JOIN orders o ON o.id = p.order_id
       WHERE o.product_id = $1 AND o.kind = 'RENEWAL' GROUP BY date_trunc('second', p.started_at)) seconds`,
    [plan.id],
  );
  assert.equal(rows[0].charges, count);
  assert.ok(rows[0].peak <= STRIPE_CALLS_PER_SECOND, `${rows[0].peak} charges in one second`);
  return {
    msEach,
    cpuMsEach: cpu(count),
    peakChargesPerSecond: rows[0].peak,
    checkoutP95Ms: percentile(checkoutTimes, 0.95),
  };
}

export async function renewals(bench) {
  return { 500: await wave(bench, 500), 5000: await wave(bench, 5000) };
}
