import { setTimeout as sleep } from 'node:timers/promises';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { Accounts } from '../accounts/accounts.ts';
import type { Outbox } from '../webhooks/outbox.ts';
import { Call, type WireRequest } from './call.ts';
import { Refusal, type Reply } from './reply.ts';
import type { Route, Simulator } from './simulator.ts';

type Incoming = FastifyRequest<{ Params: { id?: string }; Body: string | undefined }>;

const DEFAULT_SLOWNESS = 2000;
const BAD_GATEWAY: Reply = {
  status: 502,
  headers: { 'content-type': 'text/html' },
  body: '<html><head><title>502 Bad Gateway</title></head><body><h1>502 Bad Gateway</h1></body></html>',
};

export function send(response: FastifyReply, { status, headers = {}, body }: Reply): FastifyReply {
  return response.code(status).headers(headers).send(body);
}

function wireRequestOf({ method, url, params, headers, body = '' }: Incoming, prefix: string): WireRequest {
  const { pathname, search, searchParams } = new URL(url, 'http://sandbox');
  const query = Object.fromEntries(searchParams);
  return { method, path: pathname.slice(prefix.length), id: params.id ?? '', search, query, headers, body };
}

function handle(route: Route, call: Call): Reply {
  try {
    return route.handle(call);
  } catch (error) {
    if (error instanceof Refusal) return error.reply;
    throw error;
  }
}

/** Runs the call, then plays out the faults that struck it. No reply means a dropped connection. */
async function perform(route: Route, call: Call, outbox: Outbox): Promise<Reply | undefined> {
  const { account, request } = call;
  if (account.faults.isStanding('outage')) return account.simulator.errors.rateLimited;
  account.catchUp();
  const replayed = account.replays.answer(request);
  if (replayed) return replayed;

  const reply = handle(route, call);
  const { faults } = call;
  const releaseKey = account.replays.remember(request, reply);
  try {
    if (faults['webhook-early']) await outbox.sendFresh(account.id);
    if (faults.slow) await sleep(faults.slow.ms ?? DEFAULT_SLOWNESS, undefined, { ref: false });
  } finally {
    releaseKey();
  }
  if (faults['drop-before-charge'] || faults['drop-after-charge']) return undefined;
  return faults['error-after-charge'] ? BAD_GATEWAY : reply;
}

function servePreflight(server: FastifyInstance, path: string): void {
  server.options(path, (_, response) =>
    response
      .code(204)
      .headers({ 'access-control-allow-origin': '*', 'access-control-allow-headers': 'content-type' })
      .send(),
  );
}

export function serveGateway(
  root: FastifyInstance,
  simulator: Simulator,
  accounts: Accounts,
  outbox: Outbox,
): void {
  for (const prefix of simulator.prefixes) {
    root.register(async (server) => {
      // Each simulator decodes the body itself, and replays compare its exact bytes.
      server.removeAllContentTypeParsers();
      server.addContentTypeParser('*', { parseAs: 'string' }, (_, body, done) => done(null, body));
      if (prefix) server.all(`${prefix}/*`, (_, response) => send(response, simulator.errors.unknownPath));

      for (const [name, script] of Object.entries(simulator.scripts ?? {})) {
        server.get(`${prefix}/${name}`, (_, response) =>
          response
            .type('text/javascript; charset=utf-8')
            .header('access-control-allow-origin', '*')
            .send(script),
        );
      }

      for (const route of simulator.routes) {
        const { credential, read } = route.fromBrowser ?? simulator.authentication;
        if (route.fromBrowser) servePreflight(server, prefix + route.path);
        server.route({
          method: route.method,
          url: prefix + route.path,
          handler: async (incoming: Incoming, response) => {
            if (route.fromBrowser) response.header('access-control-allow-origin', '*');
            const request = wireRequestOf(incoming, prefix);
            const account = accounts.withCredential(simulator.gateway, credential, read(request));
            const reply = account
              ? await perform(route, new Call(account, request), outbox)
              : simulator.errors.unauthorized;
            if (reply) return send(response, reply);
            response.hijack();
            incoming.socket.destroy();
          },
        });
      }
    });
  }
}
