import { randomUUID } from 'node:crypto';
import { fastifyApolloHandler } from '@as-integrations/fastify';
import type { Deps } from '@paggo/domain/platform/deps';
import { Refusal } from '@paggo/domain/platform/refusal';
import Fastify, { type FastifyInstance, type FastifyRequest, type FastifyServerOptions } from 'fastify';
import type { FormattedExecutionResult } from 'graphql';
import { bearerToken, type Caller, createContext } from './context.ts';
import { failureResult, REQUEST_ID, sendFailure } from './failures.ts';
import { startGraphqlServer } from './graphql-server.ts';
import { imageRoutes } from './images/image-routes.ts';
import { admit } from './limits/admit.ts';
import { LIMITS } from './limits/limits.ts';
import { exportResponse, openExport } from './routes/exports.ts';
import { gatewayWebhookRoutes } from './routes/gateway-webhooks.ts';

export type { Caller } from './context.ts';

export interface Operation {
  query: string;
  variables?: Record<string, unknown>;
  token?: string | null;
}

export interface ExportRequest {
  file: string;
  parameters: Record<string, string>;
  token: string | null;
}

export interface Api {
  app: FastifyInstance;
  /** Runs an operation in process, under the same rules as a request to `/graphql`. */
  execute(operation: Operation, caller: Caller): Promise<FormattedExecutionResult>;
  /** Opens an export in process, under the same rules as a request to `/api/exports/:file`. */
  download(request: ExportRequest, caller: Caller): Promise<Response>;
}

export function callerOf(request: FastifyRequest): Caller {
  return {
    ip: request.ip,
    userAgent: request.headers['user-agent']?.slice(0, 500) ?? null,
    requestId: request.id,
  };
}

export async function createApi(deps: Deps, options: Pick<FastifyServerOptions, 'trustProxy'>): Promise<Api> {
  const graphql = await startGraphqlServer(deps);
  const app = Fastify({
    trustProxy: options.trustProxy,
    genReqId: () => randomUUID(),
    frameworkErrors: (error, request, reply) => sendFailure(deps, error, request, reply),
  });
  app.setErrorHandler((error, request, reply) => sendFailure(deps, error, request, reply));
  app.addHook('onRequest', async (request, reply) => {
    reply.headers({ [REQUEST_ID]: request.id, 'x-content-type-options': 'nosniff' });
    if (request.url.includes('%00')) throw new Refusal('BAD_REQUEST', 'The address holds a NUL.');
  });
  app.addHook('onClose', () => graphql.stop());

  app.post<{ Reply: string }>('/graphql', { bodyLimit: LIMITS.bodyBytes }, async (request, reply) => {
    const context = await createContext(deps, callerOf(request), bearerToken(request.headers.authorization));
    request.body = await admit(context, request.body);
    return fastifyApolloHandler(graphql, { context: async () => context }).call(app, request, reply);
  });
  app.get<{ Params: { file: string } }>(
    '/api/exports/:file',
    { exposeHeadRoute: false },
    async (request, reply) => {
      const context = await createContext(
        deps,
        callerOf(request),
        bearerToken(request.headers.authorization),
      );
      const { headers, body } = await openExport(context, request.params.file, request.query);
      return reply.headers(headers).send(body);
    },
  );
  app.get('/health', async () => ({ status: 'ok' }));
  await app.register(gatewayWebhookRoutes, { deps });
  await app.register(imageRoutes, { deps });

  return {
    app,
    download: async ({ file, parameters, token }, caller) =>
      exportResponse(await createContext(deps, caller, token), file, parameters),
    async execute({ query, variables, token }, caller) {
      const contextValue = await createContext(deps, caller, token ?? null);
      try {
        const admitted = await admit(contextValue, { query, variables });
        const { body } = await graphql.executeOperation(admitted, { contextValue });
        return body.kind === 'single' ? body.singleResult : body.initialResult;
      } catch (error) {
        if (error instanceof Refusal) return failureResult(error, caller.requestId);
        throw error;
      }
    },
  };
}
