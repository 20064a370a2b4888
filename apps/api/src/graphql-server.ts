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
import { GraphQLError, type GraphQLFormattedError } from 'graphql';
import type { Context } from './context.ts';
import { schema } from './schema.ts';

function isOurFault(error: unknown): boolean {
  const cause = unwrapResolverError(error);
  return !(cause instanceof GraphQLError || cause instanceof Refusal);
}

/** An unexpected error may quote SQL or a row, so a caller learns only that it happened. */
function formatError(formatted: GraphQLFormattedError, error: unknown): GraphQLFormattedError {
  const cause = unwrapResolverError(error);
  if (cause instanceof Refusal) return { ...formatted, extensions: { code: cause.code } };
  if (formatted.extensions?.code !== ApolloServerErrorCode.INTERNAL_SERVER_ERROR) return formatted;
  return {
    message: 'Something went wrong on our side.',
    path: formatted.path,
    extensions: { code: formatted.extensions.code },
  };
}

const logFaults: ApolloServerPlugin<Context> = {
  requestDidStart: async () => ({
    async didEncounterErrors({ errors, contextValue: { deps, caller } }) {
      for (const error of errors.filter(isOurFault)) {
        deps.log.error(
          { err: unwrapResolverError(error), path: error.path, requestId: caller.requestId },
          'a resolver failed',
        );
      }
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
      logFaults,
      ApolloServerPluginCacheControlDisabled(),
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
    ],
  });
  await server.start();
  return server;
}
