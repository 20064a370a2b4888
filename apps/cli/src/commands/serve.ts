import cluster from 'node:cluster';
import { builtArtifacts } from '../artifacts.ts';
import { printBanner } from '../banner.ts';
import { requireFreePort } from '../embedded/ports.ts';
import { knownAddresses } from '../embedded/shared-addresses.ts';
import type { Instance } from '../instance.ts';
import { serveMetrics } from '../monitoring/metrics-server.ts';
import { ensureDemo, layHistoryMeanwhile } from '../wiring/demo.ts';
import { wire } from '../wiring/deps.ts';
import { runServer } from '../wiring/server.ts';

export async function serve(instance: Instance): Promise<void> {
  // In a cluster, as under PM2, the port is shared, and a probe of it would be handed buyers' connections.
  if (!cluster.isWorker) await requireFreePort(instance.settings.port, instance.settings.host);
  const wiring = await wire(instance, knownAddresses(instance), { migrate: false });
  const demo = await ensureDemo(wiring);
  await runServer(instance, wiring.deps, builtArtifacts.loadPages);
  await serveMetrics(instance, wiring, 'server');
  printBanner(instance, wiring.deps, demo);
  layHistoryMeanwhile(instance, wiring);
}
