import type { TadaDocumentNode } from 'gql.tada';
import { type DocumentNode, print } from 'graphql';
import type { Host } from './host.ts';

/** A failure outside a result union, such as UNAUTHENTICATED or FORBIDDEN. */
export class OperationError extends Error {
  readonly code: string;

  constructor(code: string, message: string) {
    super(message);
    this.name = 'OperationError';
    this.code = code;
  }
}

const printed = new WeakMap<DocumentNode, string>();

/** For loaders and actions only. */
export async function runOperation<Result, Variables extends Record<string, unknown>>(
  host: Host,
  document: TadaDocumentNode<Result, Variables>,
  variables: NoInfer<Variables>,
  token: string | null = null,
): Promise<Result> {
  const query = printed.get(document) ?? print(document);
  printed.set(document, query);
  const { data, errors } = await host.graphql({ query, variables, token });
  const [error] = errors ?? [];
  if (error) throw new OperationError(String(error.extensions?.code), error.message);
  // The document was checked against the schema that answered it.
  return data as Result;
}
