import type { Flaw } from '../../wire/call.ts';
import { Refusal, type Reply } from '../../wire/reply.ts';
import type { Simulator } from '../../wire/simulator.ts';

const FLAW_CODES: Record<Flaw['kind'], string> = {
  missing: 'required_properties',
  unknown: 'unsupported_properties',
  type: 'property_type',
  value: 'property_value',
};

export function errorReply(status: number, code: string, message: string, details: string[] = []): Reply {
  return { status, body: { errors: [{ code, message, details }] } };
}

export function refusal(status: number, code: string, message: string): Refusal {
  return new Refusal(errorReply(status, code, message));
}

/** The older shape, which customers, tokens and chargebacks still use. */
export function olderRefusal(status: 400 | 404, code: string, message: string): Refusal {
  const error = status === 404 ? 'not_found' : 'bad_request';
  return new Refusal({ status, body: { message, error, status, cause: [{ code, description: message }] } });
}

export const errors: Simulator['errors'] = {
  unauthorized: errorReply(401, 'invalid_credentials', 'The credentials are invalid.'),
  rateLimited: {
    ...errorReply(429, 'too_many_requests', 'Too many requests.'),
    headers: { 'retry-after': '1' },
  },
  unknownPath: olderRefusal(404, 'not_found', 'resource not found').reply,
  invalid: ({ kind, path, message }) =>
    errorReply(400, FLAW_CODES[kind], 'Invalid properties.', [`'$.${path.join('.')}' - ${message}`]),
};
