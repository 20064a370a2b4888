import { AsyncResource } from 'node:async_hooks';
import { isSpanContextValid, type Span, SpanKind, SpanStatusCode } from '@opentelemetry/api';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { Histogram } from 'prom-client';
import type { Instance } from '../instance.ts';
import { tracer } from './tracing.ts';

const PROBES = ['/health', '/ready'];
const PAGE_SECTIONS = /^\/(?:admin\/assets|assets|c|o|my)(?=[/?]|$)/;

/** Never the address itself: an order's holds its access key, and a webhook's may hold a secret. */
function routeOf({ routeOptions, url }: FastifyRequest): string {
  const section = routeOptions.url?.endsWith('*') && PAGE_SECTIONS.exec(url)?.[0];
  return section ? `${section}/*` : (routeOptions.url ?? 'none');
}

/** Gives each request a log line, a span and a timing. */
export function monitorRequests(app: FastifyInstance, { log, metrics }: Instance): void {
  const duration = new Histogram({
    name: 'paggo_http_request_duration_seconds',
    help: 'Time to answer a request.',
    labelNames: ['route', 'status'],
    registers: [metrics],
  });
  const scopes = new WeakMap<FastifyRequest, AsyncResource>();

  app.addHook('onRequest', (request, reply, done) => {
    const { id: requestId, method, ip } = request;
    const route = routeOf(request);
    reply.header('x-request-id', requestId);
    if (PROBES.includes(route)) return done();
    const started = performance.now();

    function finish(span: Span, traceId: string | undefined): void {
      // 499 is Nginx's name for a caller who left.
      const status = reply.raw.writableEnded ? reply.statusCode : 499;
      const ms = performance.now() - started;
      duration.observe({ route, status }, ms / 1000);
      log.info({ requestId, traceId, method, route, status, ms: Math.round(ms), ip }, 'request');
      span.setAttributes({
        'http.route': route,
        'http.response.status_code': status,
        'paggo.request_id': requestId,
      });
      if (status >= 500) span.setStatus({ code: SpanStatusCode.ERROR });
      span.end();
    }

    tracer.startActiveSpan(`${method} ${route}`, { kind: SpanKind.SERVER, root: true }, (span) => {
      const traceId = isSpanContextValid(span.spanContext()) ? span.spanContext().traceId : undefined;
      reply.raw.once('close', () => finish(span, traceId));
      if (traceId) scopes.set(request, new AsyncResource('request'));
      done();
    });
  });
  // Reading a body can leave the span that was entered above.
  app.addHook('preValidation', (request, _reply, done) => {
    const scope = scopes.get(request);
    return scope ? scope.runInAsyncScope(done) : done();
  });
}
