import type { Deps } from '@paggo/domain/platform/deps';
import { RateLimited } from '@paggo/domain/platform/rate-limiter';
import { Refusal } from '@paggo/domain/platform/refusal';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { FormattedExecutionResult } from 'graphql';

export const REQUEST_ID = 'x-request-id';
/** An unexpected error may quote SQL or a row, so a caller learns only that it happened. */
export const OUR_FAULT = { code: 'INTERNAL_SERVER_ERROR', message: 'Something went wrong on our side.' };

interface Failure {
  code: string;
  message: string;
}

const WRONG_TYPE = {
  code: 'UNSUPPORTED_MEDIA_TYPE',
  message: 'This address does not take that content type.',
};

export function failureResult({ code, message }: Failure, requestId: string): FormattedExecutionResult {
  return { errors: [{ message, extensions: { code } }], extensions: { requestId } };
}

const BY_CODE: Record<string, number> = { UNAUTHENTICATED: 401, FORBIDDEN: 403, NOT_FOUND: 404 };

export function statusOf(refusal: Refusal): number {
  return refusal instanceof RateLimited ? 429 : (BY_CODE[refusal.code] ?? 400);
}

/** Fastify's errors carry the status that they deserve. */
function describe(error: unknown, { routeOptions }: FastifyRequest): Failure & { status: number } {
  if (error instanceof Refusal) return { status: statusOf(error), code: error.code, message: error.message };
  const status = error instanceof Error && 'statusCode' in error ? Number(error.statusCode) : 500;
  if (!(error instanceof Error && status >= 400 && status < 500)) return { status: 500, ...OUR_FAULT };
  if (status === 413)
    return {
      status,
      code: 'BODY_TOO_LARGE',
      message: `The body can have at most ${routeOptions.bodyLimit} bytes.`,
    };
  return { status, ...(status === 415 ? WRONG_TYPE : { code: 'BAD_REQUEST', message: error.message }) };
}

/** Answers whatever a route throws, in the shape of a GraphQL error. */
export function sendFailure(
  deps: Deps,
  error: unknown,
  request: FastifyRequest,
  reply: FastifyReply,
): FastifyReply {
  const failure = describe(error, request);
  const clientLeft =
    request.raw.socket.destroyed &&
    error instanceof Error &&
    'code' in error &&
    error.code === 'ERR_STREAM_PREMATURE_CLOSE';
  if (failure.status === 500 && !clientLeft)
    deps.log.error(
      { err: error, route: request.routeOptions.url, requestId: request.id },
      'a request failed',
    );
  if (error instanceof RateLimited) reply.header('retry-after', error.seconds);
  return reply
    .code(failure.status)
    .type('application/json')
    .header(REQUEST_ID, request.id)
    .send(failureResult(failure, request.id));
}
