import type { Server } from 'node:http';
import type { Socket } from 'node:net';
import { createApi } from '@paggo/api';
import type { Deps } from '@paggo/domain/platform/deps';
import type { Instance } from '../instance.ts';
import { mountPages } from '../pages/mount.ts';
import type { LoadPages } from '../pages/page-app.ts';

const DRAIN_DEADLINE_MS = 40_000;

/** Serves the API, and both Remix apps unless `loadPages` is null. */
export async function runServer(instance: Instance, deps: Deps, loadPages: LoadPages | null): Promise<void> {
  const { settings, teardown } = instance;
  const trustProxy = settings.trustedProxies.length > 0 ? settings.trustedProxies : false;
  const { app, execute } = await createApi(deps, { trustProxy });
  const unused = trackUnusedSockets(app.server);
  teardown.add(async () => {
    // Requests in flight may finish. A browser's spare and idle connections are not waited for.
    for (const socket of unused) socket.destroy();
    const sweep = setInterval(() => app.server.closeIdleConnections(), 100);
    const cutOff = setTimeout(() => app.server.closeAllConnections(), DRAIN_DEADLINE_MS);
    await app.close();
    clearInterval(sweep);
    clearTimeout(cutOff);
  });
  if (loadPages)
    await app.register(mountPages, { apps: await loadPages(instance, app.server), settings, execute });
  await app.listen({ host: settings.host, port: settings.port });
}

function trackUnusedSockets(server: Server): Set<Socket> {
  const unused = new Set<Socket>();
  server.on('connection', (socket) => {
    unused.add(socket);
    socket.once('close', () => unused.delete(socket));
  });
  server.on('request', (request) => unused.delete(request.socket));
  return unused;
}
