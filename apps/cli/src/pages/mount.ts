import compress from '@fastify/compress';
import fastifyStatic from '@fastify/static';
import { type Api, callerOf } from '@paggo/api';
import type { Host } from '@paggo/ui/host';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { Settings } from '../settings.ts';
import { type AppName, type PageApp, pathOf } from './page-app.ts';
import { sendWebResponse, toWebRequest } from './web-request.ts';

export interface PagesOptions {
  apps: Record<AppName, PageApp>;
  settings: Settings;
  execute: Api['execute'];
  download: Api['download'];
}

const MEGABYTE = 1024 * 1024;
const ROUTES: { name: AppName; urls: string[]; bodyLimit: number }[] = [
  { name: 'admin', urls: ['/admin', '/admin.data', '/admin/*'], bodyLimit: 10 * MEGABYTE },
  { name: 'checkout', urls: ['/*'], bodyLimit: MEGABYTE },
];

/** A Fastify plugin that gives the Remix apps every address that the API has not taken. */
export async function mountPages(scope: FastifyInstance, options: PagesOptions): Promise<void> {
  await scope.register(compress, { encodings: ['br', 'gzip'], globalDecompression: false });
  await scope.register(fastifyStatic, { serve: false });
  scope.removeAllContentTypeParsers();
  scope.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, body, done) => done(null, body));

  for (const { name, urls, bodyLimit } of ROUTES) {
    for (const url of urls) {
      scope.route({
        method: ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE'],
        url,
        bodyLimit,
        handler: (request, reply) => handle(name, options, request, reply),
      });
    }
  }
}

async function handle(
  name: AppName,
  options: PagesOptions,
  request: FastifyRequest,
  reply: FastifyReply,
): Promise<FastifyReply> {
  const origin = originOf(request, options.settings);
  if (!origin || !request.url.startsWith('/')) return reply.status(400).send('The address is not valid.');
  const elsewhere = properAddress(name, origin, request, options.settings);
  if (elsewhere) return reply.redirect(elsewhere);
  // Remix refuses these too, but as a fault of ours.
  if (request.method !== 'GET' && request.method !== 'HEAD' && (request.headers.origin ?? origin) !== origin)
    return reply.status(403).send('This request came from another site.');
  const app = options.apps[name];
  if (await app.sendAsset(request, reply)) return reply;
  const response = await app.render(toWebRequest(request, reply, origin), {
    host: hostFor(request, options),
  });
  return sendWebResponse(reply, response);
}

/** Any host is served, since merchants bring their own domains. For ours, the settings know the scheme. */
function originOf({ protocol, host }: FastifyRequest, { publicUrl, adminUrl }: Settings): string | null {
  const own = [publicUrl, adminUrl]
    .map((url) => new URL(url))
    .find((url) => url.host === host?.toLowerCase());
  const origin = own?.origin ?? `${protocol === 'https' ? 'https' : 'http'}://${host}`;
  return URL.canParse(origin) ? new URL(origin).origin : null;
}

/** An admin with its own origin never shares it with the checkout, where other parties' scripts run. */
function properAddress(
  name: AppName,
  origin: string,
  request: FastifyRequest,
  settings: Settings,
): string | null {
  const adminOrigin = new URL(settings.adminUrl).origin;
  if (adminOrigin === settings.publicUrl) return null;
  if (name === 'admin') return origin === adminOrigin ? null : adminOrigin + request.url;
  if (origin !== adminOrigin) return null;
  return pathOf(request) === '/' ? settings.adminUrl : settings.publicUrl + request.url;
}

function hostFor(request: FastifyRequest, { settings, execute, download }: PagesOptions): Host {
  return {
    graphql: (operation) => execute(operation, callerOf(request)),
    download: (file) => download(file, callerOf(request)),
    mode: settings.mode,
    publicUrl: settings.publicUrl,
    adminUrl: settings.adminUrl,
    country: countryOf(request, settings),
  };
}

function countryOf(request: FastifyRequest, { countryHeader }: Settings): string | null {
  // Fastify lists more than the peer's address only when the peer is a trusted proxy.
  const throughProxy = (request.ips?.length ?? 0) > 1;
  const country = countryHeader && throughProxy ? String(request.headers[countryHeader]).toUpperCase() : '';
  return /^[A-Z]{2}$/.test(country) && country !== 'XX' ? country : null;
}
