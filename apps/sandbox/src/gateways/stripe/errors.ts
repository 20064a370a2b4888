import type { Flaw } from '../../wire/call.ts';
import { Refusal, type Reply } from '../../wire/reply.ts';
import type { Simulator } from '../../wire/simulator.ts';

interface Details {
  type?: string;
  code?: string;
  param?: string;
}

export function errorReply(status: number, message: string, details: Details = {}): Reply {
  return { status, body: { error: { type: 'invalid_request_error', message, ...details } } };
}

export function invalid(message: string, details?: Details): Refusal {
  return new Refusal(errorReply(400, message, details));
}

/** An id in the path that names nothing is a 404; one in a parameter is a 400. */
export function found<T>(record: T | undefined, kind: string, id: string, param?: string): T {
  if (record !== undefined) return record;
  const details = { code: 'resource_missing', param: param ?? 'id' };
  throw new Refusal(errorReply(param ? 400 : 404, `No such ${kind}: '${id}'`, details));
}

function invalidParameter({ kind, path, message }: Flaw): Reply {
  const param = path.map((step, place) => (place === 0 ? step : `[${step}]`)).join('');
  if (kind === 'unknown')
    return errorReply(400, `Received unknown parameter: ${param}`, { code: 'parameter_unknown', param });
  if (kind === 'missing')
    return errorReply(400, `Missing required param: ${param}.`, { code: 'parameter_missing', param });
  return errorReply(400, `Invalid ${param || 'request'}: ${message}`, { param });
}

export const errors: Simulator['errors'] = {
  unauthorized: errorReply(401, 'Invalid API Key provided.'),
  rateLimited: errorReply(429, 'Too many requests hit the API too quickly.', { code: 'rate_limit' }),
  unknownPath: errorReply(404, 'Unrecognized request URL.'),
  invalid: invalidParameter,
};
