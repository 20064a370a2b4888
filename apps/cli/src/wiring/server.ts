import { join } from 'node:path';
import { createApi } from '@paggo/api';
import { explorerRoutes } from '@paggo/api/explorer/explorer-routes';
import type { Deps } from '@paggo/domain/platform/deps';
import { distFolder } from '../artifacts.ts';
import type { Instance } from '../instance.ts';
import { postgresProbe, serveReadiness } from '../monitoring/readiness.ts';
import { monitorRequests } from '../monitoring/requests.ts';
import { mountPages } from '../pages/mount.ts';
import type { LoadPages } from '../pages/page-app.ts';
import { drainOnStop } from './drain.ts';

/** Serves the API, and both Remix apps unless `loadPages` is null. */
export async function runServer(instance: Instance, deps: Deps, loadPages: LoadPages | null): Promise<void> {
  const { settings, teardown } = instance;
  const trustProxy = settings.trustedProxies.length > 0 ? settings.trustedProxies : false;
  const { app, execute, download } = await createApi(deps, { trustProxy });
  monitorRequests(app, instance);
  serveReadiness(app, postgresProbe(deps.db));
  teardown.add(drainOnStop(app));
  await app.register(explorerRoutes, { builtFolder: join(distFolder, 'explorer') });
  if (loadPages)
    await app.register(mountPages, {
      apps: await loadPages(instance, app.server),
      settings,
      execute,
      download,
    });
  await app.listen({ host: settings.host, port: settings.port });
}
