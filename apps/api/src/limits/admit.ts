import { Refusal } from '@paggo/domain/platform/refusal';
import { z } from 'zod';
import type { Context } from '../context.ts';
import { schema } from '../schema.ts';
import { checkDocument } from './check-document.ts';
import { RATE_WITH_TOKEN, RATE_WITHOUT_TOKEN } from './limits.ts';
import { readDocument } from './read-document.ts';
import { readVariables } from './read-variables.ts';

export interface AdmittedRequest {
  query: string;
  variables: Record<string, unknown>;
  operationName?: string;
}

const graphqlRequest = z.object({
  query: z.string().min(1),
  variables: z.record(z.string(), z.unknown()).nullish(),
  operationName: z.string().nullish(),
});

function takeTurn({ deps, actor, caller }: Context): Promise<void> {
  if (!actor) return deps.limiter.take(RATE_WITHOUT_TOKEN, caller.ip);
  return deps.limiter.take(RATE_WITH_TOKEN, actor.kind === 'apiKey' ? actor.apiKey.id : actor.sessionId);
}

/** The one door to the schema, for partners and our own pages alike. Nothing has run when it refuses. */
export async function admit(context: Context, body: unknown): Promise<AdmittedRequest> {
  await takeTurn(context);
  const request = graphqlRequest.safeParse(body).data;
  if (!request) {
    throw new Refusal(
      'BAD_REQUEST',
      'Send one JSON object, with the text `query` and, if needed, the object `variables` and the text `operationName`.',
    );
  }
  const variables = readVariables(request.variables ?? {});
  const document = readDocument(request.query);
  if (document) checkDocument(schema, document, variables);
  const { query, operationName } = request;
  return { query, variables, ...(operationName && { operationName }) };
}
