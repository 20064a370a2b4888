import { Readable } from 'node:stream';
import type { FastifyReply, FastifyRequest } from 'fastify';

export function toWebRequest(request: FastifyRequest, reply: FastifyReply, origin: string): Request {
  const headers = new Headers();
  for (const [name, value] of Object.entries(request.headers)) {
    for (const item of [value ?? []].flat()) headers.append(name, item);
  }
  // The proxy's word is already in `origin`; anyone else's must not reach the apps.
  headers.set('host', new URL(origin).host);
  for (const name of ['x-forwarded-host', 'x-forwarded-proto']) headers.delete(name);

  const abandoned = new AbortController();
  reply.raw.once('close', () => reply.raw.writableFinished || abandoned.abort());
  const body = Buffer.isBuffer(request.body) ? new Uint8Array(request.body) : null;
  return new Request(origin + request.url, {
    method: request.method,
    headers,
    body,
    signal: abandoned.signal,
  });
}

export function sendWebResponse(reply: FastifyReply, response: Response): FastifyReply {
  reply.status(response.status);
  // Each Set-Cookie comes on its own here, and Fastify keeps them all.
  for (const [name, value] of response.headers) reply.header(name, value);
  return reply.send(response.body ? Readable.from(response.body, { objectMode: false }) : undefined);
}
