import { readdir } from 'node:fs/promises';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createRequestHandler } from '@remix-run/node';
import { type PageApp, pathOf } from './page-app.ts';

/** `folder` holds `server.js` and `client/`, whose files are served under `base`. */
export async function loadBuiltApp(folder: string, base: string): Promise<PageApp> {
  const client = join(folder, 'client');
  const entries = await readdir(client, { recursive: true, withFileTypes: true });
  const files = entries
    .filter((entry) => entry.isFile())
    .map((file) => relative(client, join(file.parentPath, file.name)));
  const assets = new Map(
    files.filter((file) => !file.startsWith('.')).map((file) => [encodeURI(base + file), file]),
  );
  return {
    sendAsset(request, reply) {
      const file = assets.get(pathOf(request));
      if (!file || !['GET', 'HEAD'].includes(request.method)) return false;
      // Vite puts a hash of the content in the name of each file under assets/.
      const caching = file.startsWith('assets/') ? { maxAge: '1y', immutable: true } : { maxAge: '1h' };
      reply.sendFile(file, client, caching);
      return true;
    },
    render: createRequestHandler(await import(pathToFileURL(join(folder, 'server.js')).href), 'production'),
  };
}
