import { builtArtifacts } from '../artifacts.ts';
import { knownAddresses } from '../embedded/shared-addresses.ts';
import type { Instance } from '../instance.ts';
import { serveMetrics } from '../monitoring/metrics-server.ts';
import { wire } from '../wiring/deps.ts';
import { runWorker } from '../wiring/worker.ts';

export async function worker(instance: Instance): Promise<void> {
  const wiring = await wire(instance, knownAddresses(instance), { migrate: false });
  const running = await runWorker(instance, wiring, await builtArtifacts.workflowBundle());
  await serveMetrics(instance, wiring, 'worker');
  console.log(`Paggo's worker is ${running ? 'ready' : 'waiting for Temporal'} (${instance.settings.mode}).`);
}
