import Fastify from 'fastify';
import { collectDefaultMetrics } from 'prom-client';
import type { Instance } from '../instance.ts';
import { reasonOf } from '../setup-error.ts';
import type { Wiring } from '../wiring/deps.ts';
import { monitorBacklog } from './backlog.ts';
import { postgresProbe, serveReadiness } from './readiness.ts';

const RETRY_MS = 1000;

/** On a port of its own, which no proxy forwards. It is also a worker's only way to say that it is well. */
export async function serveMetrics(
  { settings: { metricsPort: port, host }, metrics, teardown, log }: Instance,
  { deps, temporal }: Wiring,
  role: 'server' | 'worker',
): Promise<void> {
  if (!port) return;
  collectDefaultMetrics({ register: metrics });
  monitorBacklog(deps.db, metrics);

  const app = Fastify({ forceCloseConnections: true });
  app.get('/metrics', async (_request, reply) =>
    reply.type(metrics.contentType).send(await metrics.metrics()),
  );
  app.get('/health', async () => ({ status: 'ok' }));
  serveReadiness(app, {
    ...postgresProbe(deps.db),
    ...(role === 'worker' && { temporal: () => temporal.connection.workflowService.getSystemInfo({}) }),
  });
  await app.ready();

  // During a reload the port is still held by the process that this one replaces.
  let retry: NodeJS.Timeout | undefined;
  const listen = (): unknown => app.server.listen({ host, port, exclusive: true });
  app.server.on('error', (error) => {
    if (!retry) log.warn({ port, reason: reasonOf(error) }, 'Metrics wait for PAGGO_METRICS_PORT to be free');
    retry = setTimeout(listen, RETRY_MS);
  });
  listen();
  teardown.add(() => {
    clearTimeout(retry);
    app.server.close().closeAllConnections();
  });
}
