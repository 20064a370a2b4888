import type { Flaw } from '../../wire/call.ts';
import { Refusal, type Reply } from '../../wire/reply.ts';
import type { Simulator } from '../../wire/simulator.ts';

const FLAW_CODES: Record<Flaw['kind'], string> = {
  missing: '40001',
  type: '40002',
  value: '40002',
  unknown: '40003',
};

export function errorReply(
  status: number,
  code: string,
  description: string,
  parameter_name?: string,
): Reply {
  return { status, body: { error_messages: [{ code, description, parameter_name }] } };
}

export function refusal(code: string, description: string, parameter?: string): Refusal {
  return new Refusal(errorReply(400, code, description, parameter));
}

export const errors: Simulator['errors'] = {
  unauthorized: errorReply(401, 'UNAUTHORIZED', 'Invalid credential. Review AUTHORIZATION header'),
  rateLimited: errorReply(400, '40004', 'rate_limit'),
  unknownPath: errorReply(404, 'NOT_FOUND', 'resource_not_found'),
  invalid: ({ kind, path, message }) =>
    errorReply(400, FLAW_CODES[kind], message, path.join('.').replace(/\.(\d+)/g, '[$1]')),
};
