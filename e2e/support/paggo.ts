import { randomBytes } from 'node:crypto';
import { freePort } from '@paggo/cli/embedded/ports';
import { startSimulators } from '@paggo/cli/embedded/sandbox';
import { scratchHome } from '@paggo/cli/embedded/scratch-home';
import { createInstance, type Instance } from '@paggo/cli/instance';
import { parseSettings } from '@paggo/cli/settings';
import { type Wiring, wire } from '@paggo/cli/wiring/deps';
import { runServer } from '@paggo/cli/wiring/server';
import { runWorker } from '@paggo/cli/wiring/worker';
import type { Deps } from '@paggo/domain/platform/deps';
import type { Client } from '@temporalio/client';
import { inject } from 'vitest';
import { recordAllHistories } from './histories.ts';
import { createNamespace } from './namespace.ts';
import { createDatabase } from './services.ts';

export interface PaggoOptions {
  /** Live mode. Mail still goes to the mailbox at `mailUrl`. */
  live?: boolean;
  /** Off unless asked for, except in live mode. */
  rateLimits?: boolean;
  /** False starts the server alone, as if the worker were down. */
  worker?: boolean;
  /** Any setting of docs/configuration.md. */
  env?: Record<string, string>;
  /** Replaces dependencies. The function form can wrap the real ones. */
  deps?: Partial<Deps> | ((real: Deps) => Partial<Deps>);
}

export interface Paggo {
  url: string;
  mailUrl: string;
  sandboxUrl: string;
  databaseUrl: string;
  /** Replaced by a restart: read it from here each time. */
  readonly deps: Deps;
  /** On this instance's namespace. Replaced by a restart. */
  readonly temporal: Client;
  /** Stops the server and the worker, and starts them on the same data and address. Changes last until the next. */
  restart(changes?: PaggoOptions): Promise<void>;
  stop(): Promise<void>;
}

/** Runs the API and the worker in this process, on a database, a namespace and simulators of their own. */
export async function startPaggo(options: PaggoOptions = {}): Promise<Paggo> {
  const services = inject('services');
  const home = scratchHome();
  const [databaseUrl, namespace, simulators, port] = await Promise.all([
    createDatabase(services.postgresUrl),
    createNamespace(services.temporalAddress),
    startSimulators(home),
    freePort(),
  ]);
  const url = `http://127.0.0.1:${port}`;
  const env = {
    PORT: String(port),
    PUBLIC_URL: url,
    PAGGO_DATA_DIR: home.dataDir.root,
    PAGGO_ENCRYPTION_KEYS: randomBytes(32).toString('base64'),
    LOG_LEVEL: process.env.LOG_LEVEL ?? 'error',
    DATABASE_URL: databaseUrl,
    REDIS_URL: services.redisUrl,
    TEMPORAL_ADDRESS: services.temporalAddress,
    TEMPORAL_UI_URL: services.temporalUiUrl,
    TEMPORAL_NAMESPACE: namespace,
    MAIL_FROM: 'billing@paggo.test',
    ...simulators,
  };

  let running = await boot(env, options).catch(async (error: unknown) => {
    await home.teardown.run();
    throw error;
  });
  home.teardown.add(() => running.instance.teardown.run());
  return {
    url,
    mailUrl: `${simulators.SANDBOX_URL}/mail`,
    sandboxUrl: simulators.SANDBOX_URL,
    databaseUrl,
    get deps() {
      return running.deps;
    },
    get temporal() {
      return running.temporal.client;
    },
    async restart(changes) {
      await running.instance.teardown.run();
      running = await boot(env, { ...options, ...changes });
    },
    async stop() {
      await recordAllHistories(running.temporal.client);
      await home.teardown.run();
    },
  };
}

async function boot(
  env: Record<string, string>,
  options: PaggoOptions,
): Promise<Wiring & { instance: Instance }> {
  const mode = options.live
    ? { PAGGO_MODE: 'live', SANDBOX_URL: '' }
    : { PAGGO_RATE_LIMITS: String(options.rateLimits ?? false) };
  const settings = parseSettings({ ...env, ...mode, ...options.env });
  settings.temporal.allowDevelopmentServer = true;
  const instance = createInstance(settings, (err) => instance.log.fatal({ err }, 'The instance failed'));
  try {
    const real = await wire(instance, settings.addresses, { migrate: false });
    const overrides = typeof options.deps === 'function' ? options.deps(real.deps) : options.deps;
    const wiring = { ...real, deps: { ...real.deps, ...overrides } };
    if (options.worker !== false) await runWorker(instance, wiring, inject('services').workflowBundle);
    await runServer(instance, wiring.deps, null);
    return { ...wiring, instance };
  } catch (error) {
    await instance.teardown.run();
    throw error;
  }
}
