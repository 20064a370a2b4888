import type { Server } from 'node:http';
import type { Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import type { FastifyInstance, FastifyRequest } from 'fastify';

const DEADLINE_MS = 45_000;
/** A connection that was accepted a moment ago has its request on the way. An older, silent one is a browser's spare. */
const FIRST_REQUEST_GRACE_MS = 2000;
const TICK_MS = 50;

function trackUnusedSockets(server: Server): Map<Socket, number> {
  const unused = new Map<Socket, number>();
  server.on('connection', (socket) => {
    unused.set(socket, performance.now());
    socket.once('close', () => unused.delete(socket));
  });
  server.on('request', (request) => unused.delete(request.socket));
  return unused;
}

/** A payment goes on after its buyer has closed the page, so open connections do not tell what is in flight. */
function trackPosts(app: FastifyInstance): Set<FastifyRequest> {
  const running = new Set<FastifyRequest>();
  app.addHook('preHandler', (request, _reply, done) => {
    if (request.method === 'POST') running.add(request);
    done();
  });
  app.addHook('onSend', (request, _reply, payload, done) => {
    running.delete(request);
    done(null, payload);
  });
  return running;
}

/** Gives a way to stop the server that takes no new connection, and lets every request finish. */
export function drainOnStop(app: FastifyInstance): () => Promise<void> {
  const { server } = app;
  const unused = trackUnusedSockets(server);
  const posts = trackPosts(app);

  return async () => {
    let connected = true;
    server.close(() => {
      connected = false;
    });
    const deadline = performance.now() + DEADLINE_MS;
    while ((connected || posts.size > 0) && performance.now() < deadline) {
      await sleep(TICK_MS);
      server.closeIdleConnections();
      for (const [socket, since] of unused) {
        if (performance.now() - since > FIRST_REQUEST_GRACE_MS) socket.destroy();
      }
    }
    server.closeAllConnections();
    await app.close();
  };
}
