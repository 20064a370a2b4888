import { builtArtifacts } from '../artifacts.ts';
import { printBanner } from '../banner.ts';
import { requireFreePort } from '../embedded/ports.ts';
import { knownAddresses } from '../embedded/shared-addresses.ts';
import type { Instance } from '../instance.ts';
import { ensureDemo } from '../wiring/demo.ts';
import { wire } from '../wiring/deps.ts';
import { runServer } from '../wiring/server.ts';

export async function serve(instance: Instance): Promise<void> {
  await requireFreePort(instance.settings.port, instance.settings.host);
  const wiring = await wire(instance, knownAddresses(instance), { migrate: false });
  const demo = await ensureDemo(wiring);
  await runServer(instance, wiring.deps, builtArtifacts.loadPages);
  printBanner(instance, wiring.deps, demo);
}
