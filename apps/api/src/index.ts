import { randomUUID } from 'node:crypto';
import { fastifyApolloHandler } from '@as-integrations/fastify';
import type { Deps } from '@paggo/domain/platform/deps';
import Fastify, { type FastifyInstance, type FastifyRequest, type FastifyServerOptions } from 'fastify';
import type { FormattedExecutionResult } from 'graphql';
import { bearerToken, type Caller, createContext } from './context.ts';
import { startGraphqlServer } from './graphql-server.ts';
import { gatewayWebhookRoutes } from './routes/gateway-webhooks.ts';

export type { Caller } from './context.ts';

export interface Operation {
  query: string;
  variables?: Record<string, unknown>;
  token?: string | null;
}

export interface Api {
  app: FastifyInstance;
  /** Runs an operation in process, under the same rules as a request to `/graphql`. */
  execute(operation: Operation, caller: Caller): Promise<FormattedExecutionResult>;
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
  const app = Fastify({ trustProxy: options.trustProxy, genReqId: () => randomUUID() });
  app.addHook('onClose', () => graphql.stop());

  app.post(
    '/graphql',
    fastifyApolloHandler(graphql, {
      context: (request) =>
        createContext(deps, callerOf(request), bearerToken(request.headers.authorization)),
    }),
  );
  app.get('/health', async () => ({ status: 'ok' }));
  await app.register(gatewayWebhookRoutes, { deps });

  return {
    app,
    async execute({ query, variables, token }, caller) {
      const contextValue = await createContext(deps, caller, token ?? null);
      const { body } = await graphql.executeOperation({ query, variables }, { contextValue });
      return body.kind === 'single' ? body.singleResult : body.initialResult;
    },
  };
}
