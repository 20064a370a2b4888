import { readdirSync, readFileSync } from 'node:fs';
import { freePort } from '@paggo/cli/embedded/ports';
import { runningPid } from '@paggo/cli/embedded/process-identity';
import { scratchHome } from '@paggo/cli/embedded/scratch-home';
import { expect } from 'vitest';
import { spawnPaggo } from '../support/paggo-process.ts';

/** What `finish` gives when a command refuses. */
export const refusal = (text) => ({ code: 1, output: expect.stringContaining(text) });

/** A data folder and a port, and the processes that tests run on them. */
export async function placeInstance() {
  const { dataDir, teardown } = scratchHome();
  const port = await freePort();

  function run(command, settings = {}) {
    const place = { PORT: String(port), PAGGO_DATA_DIR: dataDir.root };
    const paggo = spawnPaggo([command].flat(), { ...place, ...settings }, dataDir.root);
    teardown.add(() => paggo.interrupt());
    return paggo;
  }

  return {
    url: `http://localhost:${port}`,
    port,
    dataDir,
    run,
    /** For a command that ends by itself. */
    async finish(command, settings?) {
      const paggo = run(command, settings);
      return { code: await paggo.exited, output: paggo.output() };
    },
    remove: () => teardown.run(),
    addresses: () => JSON.parse(dataDir.read('run/addresses.json')),
    /** The embedded services as they are now, to ask later which of them still run. */
    services() {
      const files = readdirSync(dataDir.path('run')).filter((file) => file.endsWith('.pid'));
      const identities = files.map((file) => readFileSync(dataDir.path('run', file), 'utf8').trim());
      return () => identities.map(runningPid).filter(Boolean);
    },
    servicePid: (name) => runningPid(dataDir.read(`run/${name}.pid`)),
  };
}
