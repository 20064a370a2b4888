export interface Reply {
  status: number;
  body: unknown;
  headers?: Record<string, string>;
}

/** Ends a request early with this reply. */
export class Refusal extends Error {
  constructor(readonly reply: Reply) {
    super(`Refused with status ${reply.status}`);
  }
}

/** A refusal in the sandbox's own words, for everything that is not a gateway's API. */
export function problem(status: number, error: string): Refusal {
  return new Refusal({ status, body: { error } });
}

export function ok(body: unknown): Reply {
  return { status: 200, body };
}

export function created(body: unknown): Reply {
  return { status: 201, body };
}
