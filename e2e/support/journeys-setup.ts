import { freePort } from '@paggo/cli/embedded/ports';
import { scratchHome } from '@paggo/cli/embedded/scratch-home';
import { spawnPaggo } from './paggo-process.ts';

/** One real `paggo start` for all journeys, unless PAGGO_E2E_URL names an instance. */
export default async function setup(): Promise<() => Promise<void>> {
  if (process.env.PAGGO_E2E_URL) return async () => {};
  const { dataDir, teardown } = scratchHome();
  const port = await freePort();
  const paggo = spawnPaggo(['start'], {
    PORT: String(port),
    PAGGO_DATA_DIR: dataDir.root,
    PAGGO_RATE_LIMITS: 'false',
  });
  teardown.add(async () => {
    await paggo.interrupt();
    const errors = paggo.output().match(/^\{"level":"(error|fatal)".*/gm);
    if (errors) console.error(`Paggo logged errors during the journeys:\n${errors.join('\n')}`);
  });
  await paggo.ready().catch(async (error: unknown) => {
    await teardown.run();
    throw error;
  });
  // Playwright's workers read the config again, and find this.
  process.env.PAGGO_E2E_URL = `http://localhost:${port}`;
  return () => teardown.run();
}
