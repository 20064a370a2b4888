import Fastify, { type FastifyError, type FastifyInstance } from 'fastify';
import { ZodError } from 'zod';
import type { Log } from './log.ts';
import type { Journal } from './state/journal.ts';
import { problem, Refusal } from './wire/reply.ts';
import { send } from './wire/serve.ts';

function refusalOf(error: FastifyError, log?: Log): Refusal {
  if (error instanceof Refusal) return error;
  if (error instanceof ZodError) {
    return problem(
      400,
      error.issues.map(({ path, message }) => `${path.join('.') || 'body'}: ${message}`).join('; '),
    );
  }
  if (error.statusCode && error.statusCode < 500) return problem(error.statusCode, error.message);
  log?.error({ err: error }, 'The sandbox failed to answer a request');
  return problem(500, 'The sandbox failed. Its log has the cause.');
}

/** An HTTP server that saves before it replies, and that reads any body as JSON unless a route says otherwise. */
export function createServer(journal: Journal, log?: Log): FastifyInstance {
  const server = Fastify({ forceCloseConnections: true, routerOptions: { ignoreTrailingSlash: true } });
  server.removeAllContentTypeParsers();
  server.addContentTypeParser('*', { parseAs: 'string' }, (_, body, done) => {
    try {
      done(null, JSON.parse(body.toString() || '{}'));
    } catch {
      done(problem(400, 'The body is not valid JSON.'));
    }
  });
  server.addHook('onSend', (_request, reply, payload, done) => {
    journal.flush();
    reply.header('x-content-type-options', 'nosniff');
    done(null, payload);
  });
  server.setErrorHandler((error: FastifyError, _, reply) => send(reply, refusalOf(error, log).reply));
  return server;
}
