import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { MONTHLY_PLAN, openShop } from '../support/shop.ts';
import { rounded } from './load.ts';

const ROWS = 50_000;
/** The rest are customers alone. Each subscription starts a workflow, which takes far longer than its row. */
const SUBSCRIPTIONS = Number(process.env.BENCH_IMPORTED_SUBSCRIPTIONS ?? 1000);

/** `paggo import` of a large file. Gives the highest resident memory, in MiB, while each quarter of it was applied. */
export async function importing(bench) {
  const { cluster, pool } = bench;
  const shop = await openShop(bench);
  await shop.product(MONTHLY_PLAN);
  const scopes = ['customers', 'subscriptions'].flatMap((name) => [`${name}:read`, `${name}:write`]);
  const { token } = await shop.api.mutate(
    'createApiKey',
    { name: 'Import', scopes },
    '... on CreatedApiKey { token }',
  );
  const date = new Date(Date.now() + 20 * 86_400_000).toISOString().slice(0, 10);
  const rows = Array.from({ length: ROWS }, (_, n) =>
    n < SUBSCRIPTIONS
      ? `row${n}@example.com;Monthly plan;49,90;${date};cus_${n};pm_${n}`
      : `row${n}@example.com;;;;;`,
  );
  const file = join(cluster.dataDir, 'subscribers.csv');
  writeFileSync(file, ['email;product;price;next billing date;customer id;card id', ...rows].join('\n'));

  const started = performance.now();
  const command = cluster.run(['import', file], { PAGGO_API_KEY: token });
  const peaks = { server: [0, 0, 0, 0], worker: [0, 0, 0, 0] };
  let exitCode;
  do {
    exitCode = await Promise.race([command.exited, sleep(1000)]);
    const imported = (await pool.query('SELECT max(imported) FROM imports')).rows[0].max ?? 0;
    const quarter = Math.min(3, Math.floor((4 * imported) / ROWS));
    for (const [name, [{ process }]] of Object.entries({
      server: cluster.servers,
      worker: cluster.workers,
    })) {
      const resident = readFileSync(`/proc/${process.pid}/status`, 'utf8').match(/VmRSS:\s+(\d+)/)[1] >> 10;
      peaks[name][quarter] = Math.max(peaks[name][quarter], resident);
    }
  } while (exitCode === undefined);
  assert.equal(exitCode, 0, command.output());
  return {
    rows: ROWS,
    subscriptions: SUBSCRIPTIONS,
    seconds: rounded((performance.now() - started) / 1000),
    peakMiBByQuarter: peaks,
  };
}
