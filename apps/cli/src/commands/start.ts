import { type Artifacts, builtArtifacts } from '../artifacts.ts';
import { printBanner } from '../banner.ts';
import { requireFreePort } from '../embedded/ports.ts';
import { startMissingServices } from '../embedded/services.ts';
import type { Instance } from '../instance.ts';
import { serveMetrics } from '../monitoring/metrics-server.ts';
import { ensureDemo, layHistoryMeanwhile } from '../wiring/demo.ts';
import { wire } from '../wiring/deps.ts';
import { runServer } from '../wiring/server.ts';
import { runWorker } from '../wiring/worker.ts';

export async function start(instance: Instance, artifacts: Artifacts = builtArtifacts): Promise<void> {
  await requireFreePort(instance.settings.port, instance.settings.host);
  const wiring = await wire(instance, await startMissingServices(instance), { migrate: true });
  if (!(await runWorker(instance, wiring, await artifacts.workflowBundle()))) {
    instance.notices.push(
      'Temporal is unreachable. Sales go on; e-mails and renewals wait until it is back.',
    );
  }
  const demo = await ensureDemo(wiring);
  await runServer(instance, wiring.deps, artifacts.loadPages);
  await serveMetrics(instance, wiring, 'server');
  printBanner(instance, wiring.deps, demo);
  layHistoryMeanwhile(instance, wiring);
}
