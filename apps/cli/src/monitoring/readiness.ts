import { setTimeout as sleep } from 'node:timers/promises';
import type { Db } from '@paggo/db';
import type { FastifyInstance } from 'fastify';

export type Probes = Record<string, () => Promise<unknown>>;

const PATIENCE_MS = 3000;

export function postgresProbe(db: Db): Probes {
  return { postgres: () => db.$queryRaw`SELECT 1` };
}

async function answers(probe: Probes[string]): Promise<boolean> {
  const answered = probe().then(
    () => true,
    () => false,
  );
  return Promise.race([answered, sleep(PATIENCE_MS, false, { ref: false })]);
}

/** `/ready` answers 200 only while every service that this process cannot work without does. */
export function serveReadiness(app: FastifyInstance, probes: Probes): void {
  app.get('/ready', async (_request, reply) => {
    const failing = await Promise.all(
      Object.entries(probes).map(async ([name, probe]) => ((await answers(probe)) ? [] : [name])),
    );
    const down = failing.flat();
    reply.header('cache-control', 'no-store');
    return down.length === 0 ? { status: 'ok' } : reply.status(503).send({ status: 'unavailable', down });
  });
}
