import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { requireFreePort } from '../embedded/ports.ts';
import { startMissingServers } from '../embedded/services.ts';
import type { Instance } from '../instance.ts';
import { runUntilStopped } from '../lifecycle.ts';
import { viteApp } from './vite-app.ts';
import { WORKFLOW_SOURCES, workflowBundle } from './workflow-bundle.ts';

async function startFromSource(instance: Instance): Promise<void> {
  const { start } = await import('../commands/start.ts');
  await start(instance, {
    workflowBundle,
    loadPages: async (_, server) => ({
      checkout: viteApp('checkout', instance, server),
      admin: viteApp('admin', instance, server),
    }),
  });
}

/** Keeps Postgres, Temporal and Redis here, and runs the rest in a child that restarts on change. */
async function watch(instance: Instance): Promise<void> {
  await requireFreePort(instance.settings.port, instance.settings.host);
  const addresses = await startMissingServers(instance);
  const watched = WORKFLOW_SOURCES.flatMap((folder) => ['--include', `${folder}/**/*.ts`]);
  const child = spawn(
    'tsx',
    ['watch', '--clear-screen=false', ...watched, fileURLToPath(import.meta.url), '--no-watch'],
    {
      env: { ...process.env, ...addresses },
      stdio: ['ignore', 'inherit', 'inherit'],
    },
  );
  const exited = once(child, 'exit').catch(instance.fail);
  instance.teardown.add(async () => {
    // A Ctrl-C has reached the watcher too, and a second signal would make it kill the server.
    await Promise.race([exited, sleep(2000)]);
    child.kill('SIGTERM');
    await exited;
  });
}

// Each restart would begin it again.
process.env.PAGGO_DEMO_HISTORY ??= 'false';
await runUntilStopped(process.argv.includes('--no-watch') ? startFromSource : watch);
