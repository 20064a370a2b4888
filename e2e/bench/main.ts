import { cpus, totalmem } from 'node:os';
import { inspect, parseArgs } from 'node:util';
import { createPool } from '@paggo/db/pool';
import { startCluster } from '../support/cluster.ts';
import { checkoutPage } from './checkout-page.ts';
import { peakMemory } from './gauges.ts';
import { importing } from './importing.ts';
import { peer } from './peer.ts';
import { reading } from './reading.ts';
import { renewals } from './renewals.ts';
import { purchases, signUps, slowGateway, statements } from './selling.ts';

const PARTS = {
  statements,
  purchases,
  peer,
  signUps,
  slowGateway,
  checkoutPage,
  importing,
  renewals,
  reading,
};

const { values, positionals } = parseArgs({ allowPositionals: true, options: { peer: { type: 'string' } } });
const unknown = positionals.find((name) => !(name in PARTS));
if (unknown) {
  console.error(`There is no part "${unknown}". Choose among: ${Object.keys(PARTS).join(', ')}.`);
  process.exit(2);
}

const report = (name, figures) => console.log(`${name}:`, inspect(figures, { depth: 4, breakLength: 160 }));
report(
  'machine',
  `${cpus().length} x ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}`,
);
const cluster = await startCluster({ env: { LOG_LEVEL: 'info' } });
const pool = createPool({ url: cluster.addresses().DATABASE_URL });
try {
  const bench = { cluster, pool, url: cluster.urls[0], peerFolder: values.peer };
  for (const name of positionals.length > 0 ? positionals : Object.keys(PARTS))
    report(name, await PARTS[name](bench));
  report('peakMemoryMiB', peakMemory(cluster));
} finally {
  await pool.end();
  await cluster.stop();
}
