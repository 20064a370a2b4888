import { OperationError, runOperation } from '@paggo/ui/operations';
import { type LoaderFunctionArgs, redirect } from '@remix-run/node';
import type { TadaDocumentNode } from 'gql.tada';
import { sessionCookie } from './cookies.server.ts';

export type Api = <Result, Variables extends Record<string, unknown>>(
  document: TadaDocumentNode<Result, Variables>,
  variables: NoInfer<Variables>,
) => Promise<Result>;

type RouteArgs = Pick<LoaderFunctionArgs, 'request' | 'context'>;

const STATUS_BY_CODE: Record<string, number> = {
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  BAD_USER_INPUT: 400,
  INVALID_INPUT: 400,
  INVALID_CURSOR: 400,
  RATE_LIMITED: 429,
};

export function toSignIn(request: Request): Response {
  const { pathname, search } = new URL(request.url);
  const next = pathname.replace(/^\/admin\/?/, '/') + search;
  const isWorthReturning = request.method === 'GET' && next !== '/';
  return redirect(isWorthReturning ? `/sign-in?${new URLSearchParams({ next })}` : '/sign-in');
}

/** Runs operations as the signed-in user. Anyone else is sent to sign in, and a refused request gets an error page. */
export function apiFor({ request, context }: RouteArgs): Api {
  return async (document, variables) => {
    try {
      return await runOperation(context.host, document, variables, await sessionCookie.read(request));
    } catch (error) {
      if (!(error instanceof OperationError)) throw error;
      if (error.code === 'UNAUTHENTICATED') throw toSignIn(request);
      const status = STATUS_BY_CODE[error.code];
      throw status ? new Response(error.message, { status }) : error;
    }
  };
}

/** Shows the "not found" page for null. */
export function found<Value>(value: Value | null | undefined): Value {
  if (value === null || value === undefined) throw new Response('Not found.', { status: 404 });
  return value;
}
