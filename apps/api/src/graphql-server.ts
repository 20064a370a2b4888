import { ApolloServer, type ApolloServerPlugin } from '@apollo/server';
import { ApolloServerErrorCode, unwrapResolverError } from '@apollo/server/errors';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import type { Deps } from '@paggo/domain/platform/deps';
import { Refusal } from '@paggo/domain/platform/refusal';
import { PothosValidationError } from '@pothos/core';
import { GraphQLError, type GraphQLFormattedError } from 'graphql';
import type { Context } from './context.ts';
import { OUR_FAULT } from './failures.ts';
import { schema } from './schema.ts';

/** Mistakes in a request that graphql-js finds only while it runs it, and gives no code. */
const LEFT_TO_EXECUTION = /^(Argument "|Schema is not configured)/;

/** Null for a fault of ours. */
function callersCode(error: unknown): string | null {
  const cause = unwrapResolverError(error);
  if (cause instanceof Refusal) return cause.code;
  // Pothos refuses bad cursors and page arguments this way.
  if (cause instanceof PothosValidationError) return ApolloServerErrorCode.BAD_USER_INPUT;
  if (!(cause instanceof GraphQLError)) return null;
  const { code } = cause.extensions;
  if (typeof code === 'string' && code !== OUR_FAULT.code) return code;
  return LEFT_TO_EXECUTION.test(cause.message) ? ApolloServerErrorCode.BAD_USER_INPUT : null;
}

function formatError(formatted: GraphQLFormattedError, error: unknown): GraphQLFormattedError {
  const code = callersCode(error);
  if (code) return { ...formatted, extensions: { code } };
  return { message: OUR_FAULT.message, path: formatted.path, extensions: { code: OUR_FAULT.code } };
}

/** The request id joins what a caller is told to the cause in the log. */
const traceFaults: ApolloServerPlugin<Context> = {
  requestDidStart: async ({
    contextValue: {
      deps,
      caller: { requestId },
    },
  }) => ({
    async didEncounterErrors({ errors }) {
      for (const error of errors.filter((each) => !callersCode(each)))
        deps.log.error({ err: unwrapResolverError(error), path: error.path }, 'a resolver failed');
    },
    async willSendResponse({ response: { body } }) {
      if (body.kind === 'single' && body.singleResult.errors) body.singleResult.extensions = { requestId };
    },
  }),
};

export async function startGraphqlServer(deps: Deps): Promise<ApolloServer<Context>> {
  const server = new ApolloServer<Context>({
    schema,
    logger: deps.log,
    introspection: true,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    persistedQueries: false,
    formatError,
    plugins: [
      traceFaults,
      ApolloServerPluginCacheControlDisabled(),
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
    ],
  });
  await server.start();
  return server;
}
