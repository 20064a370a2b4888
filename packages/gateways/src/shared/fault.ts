import type { Unavailable, Unknown } from '../port.ts';

/** A call that did not give what was asked for. `outcome` says what that one call may have done. */
export class GatewayFault extends Error {
  constructor(readonly outcome: Unavailable | Unknown) {
    super(outcome.message);
  }
}

/** The gateway understood the request and turned it down. `body` may echo the request, so it is never shown. */
export class Refusal extends GatewayFault {
  readonly #body: unknown;

  constructor(
    readonly status: number,
    message: string,
    body: unknown,
  ) {
    super(unavailable('rejected_request', message));
    this.#body = body;
  }

  get body(): unknown {
    return this.#body;
  }
}

export function unavailable(cause: Unavailable['cause'], message: string): Unavailable {
  return { kind: 'unavailable', cause, message };
}

export function unknown(message: string): Unknown {
  return { kind: 'unknown', message };
}

const REFUSAL_STATUSES = new Set([400, 402, 404, 405, 410, 412, 413, 415, 422]);

/** `explanation` is null when the body is not the gateway's own error, as when a proxy answers. */
export function faultOfReply(
  gateway: string,
  status: number,
  explanation: string | null,
  body: unknown,
): GatewayFault {
  const detail = explanation ? `: ${explanation}` : '.';
  if (status === 429) return rateLimited(gateway);
  if (status === 401 || status === 403) {
    return new GatewayFault(
      unavailable('credentials', `${gateway} refused the account's credentials${detail}`),
    );
  }
  if (REFUSAL_STATUSES.has(status) && explanation !== null) {
    return new Refusal(status, `${gateway} refused the request${detail}`, body);
  }
  return new GatewayFault(unknown(`${gateway} answered with HTTP ${status}${detail}`));
}

export function rateLimited(gateway: string): GatewayFault {
  return new GatewayFault(unavailable('rate_limited', `${gateway} is limiting this account's requests.`));
}

const NEVER_SENT = new Set(['ECONNREFUSED', 'ENOTFOUND', 'EAI_AGAIN', 'UND_ERR_CONNECT_TIMEOUT']);

function errorCode(error: unknown): string | null {
  if (!(error instanceof Error)) return null;
  return 'code' in error && typeof error.code === 'string' ? error.code : errorCode(error.cause);
}

/** Only the error's code is kept: its text can quote a header, and so a key. */
export function faultOfConnection(gateway: string, error: unknown): GatewayFault {
  const code = errorCode(error);
  if (code && NEVER_SENT.has(code)) {
    return new GatewayFault(unavailable('outage', `${gateway} could not be reached (${code}).`));
  }
  return new GatewayFault(unknown(`${gateway} gave no answer (${code ?? 'timed out'}).`));
}

/** Gives a refusal back as a value, for a caller that can tell what it means. */
export async function orRefusal<T>(call: Promise<T>): Promise<T | Refusal> {
  try {
    return await call;
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

/** Null when the gateway has no such object. */
export async function ifFound<T>(read: Promise<T>): Promise<T | null> {
  const result = await orRefusal(read);
  if (!(result instanceof Refusal)) return result;
  if (result.status === 404) return null;
  throw result;
}

/** For a call whose failure changes no outcome. */
export async function ifPossible<T>(call: Promise<T>): Promise<T | null> {
  try {
    return await call;
  } catch (error) {
    if (error instanceof GatewayFault) return null;
    throw error;
  }
}

/** For a read on the way to a call that moves money: if it fails, nothing has moved. */
export async function beforehand<T>(read: Promise<T>): Promise<T> {
  try {
    return await read;
  } catch (error) {
    if (!(error instanceof GatewayFault) || error.outcome.kind !== 'unknown') throw error;
    throw new GatewayFault(unavailable('outage', error.message));
  }
}
