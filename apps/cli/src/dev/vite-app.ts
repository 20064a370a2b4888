import type { Server } from 'node:http';
import { join } from 'node:path';
import { createRequestHandler, type ServerBuild } from '@remix-run/node';
import { createServer, type ViteDevServer } from 'vite';
import type { Instance } from '../instance.ts';
import { packageRoot } from '../package-root.ts';
import type { AppName, PageApp } from '../pages/page-app.ts';

// Remix keeps these hooks, which collect a page's CSS, in one global. Each app needs its own.
const REMIX_HOOKS = '__remix_devServerHooks';

interface Started {
  vite: ViteDevServer;
  hooks: unknown;
}

let lastStart: Promise<unknown> = Promise.resolve();

/** A Remix app straight from its source. Vite starts on the app's first request. */
export function viteApp(name: AppName, instance: Instance, server: Server): PageApp {
  let starting: Promise<Started> | undefined;
  instance.teardown.add(async () => (await starting)?.vite.close());

  function started(): Promise<Started> {
    starting ??= lastStart.then(() => startVite(name, instance, server));
    lastStart = starting.catch(() => {
      starting = undefined;
    });
    return starting;
  }

  return {
    async sendAsset(request, reply) {
      const { vite } = await started();
      return new Promise((resolve, reject) => {
        reply.raw.once('close', () => resolve(true));
        vite.middlewares(request.raw, reply.raw, (error: unknown) => {
          request.raw.url = request.originalUrl;
          return error ? reject(error) : resolve(false);
        });
      });
    },
    async render(request, context) {
      const { vite, hooks } = await started();
      const build = (await vite.ssrLoadModule('virtual:remix/server-build')) as ServerBuild;
      Reflect.set(globalThis, REMIX_HOOKS, hooks);
      return createRequestHandler(build, 'development')(request, context);
    },
  };
}

async function startVite(name: AppName, { settings }: Instance, server: Server): Promise<Started> {
  const root = join(packageRoot, 'apps', name);
  const vite = await createServer({
    root,
    configFile: join(root, 'vite.config.ts'),
    // Instances that share a clone must not share a cache or a reload port.
    cacheDir: join(root, 'node_modules', '.vite', String(settings.port)),
    server: {
      middlewareMode: true,
      hmr: { server },
      fs: { deny: ['.env', '.env.*', '**/.git/**', `${settings.dataDir}/**`] },
    },
    clearScreen: false,
  });
  return { vite, hooks: Reflect.get(globalThis, REMIX_HOOKS) };
}
