import { Refusal } from '../../wire/reply.ts';
import type { Simulator } from '../../wire/simulator.ts';

export function refusal(status: number, message: string): Refusal {
  return new Refusal({ status, body: { message } });
}

export function found<T>(record: T | undefined, kind: string): T {
  if (record === undefined) throw refusal(404, `${kind} not found.`);
  return record;
}

export const errors: Simulator['errors'] = {
  unauthorized: refusal(401, 'Authorization has been denied for this request.').reply,
  rateLimited: refusal(429, 'API rate limit exceeded').reply,
  unknownPath: refusal(404, 'No resource matches this address.').reply,
  invalid: ({ path, message }) => ({
    status: 422,
    body: { message: 'The request is invalid.', errors: { [['request', ...path].join('.')]: [message] } },
  }),
};
