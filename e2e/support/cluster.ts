import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { freePort } from '@paggo/cli/embedded/ports';
import { runningPid } from '@paggo/cli/embedded/process-identity';
import { spawnPaggo } from './paggo-process.ts';

/** The built `paggo` as separate processes on one scratch data folder: its services, some servers and some workers. */
export async function startCluster({ servers = 1, workers = 1, env = {}, installedAt = undefined } = {}) {
  const dataDir = mkdtempSync(join(tmpdir(), 'paggo-cluster-'));
  const ports = [];
  while (ports.length < servers) ports.push(await freePort());
  const urls = ports.map((port) => `http://127.0.0.1:${port}`);
  const settings = {
    PAGGO_DATA_DIR: dataDir,
    PUBLIC_URL: urls[0],
    PAGGO_RATE_LIMITS: 'false',
    LOG_LEVEL: 'warn',
    ...env,
  };
  const everyProcess = [];

  function run(args, more = {}) {
    const child = spawnPaggo(args, { ...settings, ...more }, undefined, installedAt);
    everyProcess.push(child);
    return child;
  }

  /** Starts it until it stays up, as a supervisor would. */
  function member(command, more = {}) {
    const self = {
      process: null,
      async start() {
        for (let tries = 1; ; tries++) {
          self.process = run([command], more);
          try {
            return await self.process.ready();
          } catch (error) {
            if (tries === 10) throw error;
          }
        }
      },
    };
    return self;
  }

  const sandbox = member('sandbox');
  const cluster = {
    urls,
    dataDir,
    sandbox,
    servers: ports.map((port) => member('serve', { PORT: String(port) })),
    workers: Array.from({ length: workers }, () => member('worker')),
    run,
    addresses: () => JSON.parse(readFileSync(join(dataDir, 'run/addresses.json'), 'utf8')),
    /** Of `postgres`, `temporal` or `redis`. Null while it is down. */
    servicePid: (name) => runningPid(readFileSync(join(dataDir, `run/${name}.pid`), 'utf8').trim()),
    output: () => everyProcess.map((child) => child.output()).join(''),
    async stop() {
      await Promise.all(
        everyProcess.filter((child) => child !== sandbox.process).map((child) => child.interrupt()),
      );
      await sandbox.process.interrupt();
      rmSync(dataDir, { recursive: true, force: true, maxRetries: 3 });
    },
  };
  try {
    await sandbox.start();
    // The first server makes the installation's keys, so it goes alone.
    await cluster.servers[0].start();
    await Promise.all([...cluster.servers.slice(1), ...cluster.workers].map((each) => each.start()));
  } catch (error) {
    await cluster.stop();
    throw error;
  }
  return cluster;
}
