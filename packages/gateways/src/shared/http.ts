import { SECOND } from '@paggo/core/calendar';
import type { z } from 'zod';
import { faultOfConnection, faultOfReply, type GatewayFault } from './fault.ts';
import { parseJson, parseReply } from './parse.ts';

const READ_TIMEOUT = 10 * SECOND;
const WRITE_TIMEOUT = 30 * SECOND;

export interface Endpoint {
  gateway: string;
  url: string;
  headers: Record<string, string>;
  idempotencyHeader?: string;
  /** The gateway's own words for an error. Null for any other body. */
  explain(body: unknown): string | null;
  /** For errors whose HTTP status misleads. */
  specialFault?(status: number, body: unknown): GatewayFault | undefined;
}

export interface CallOptions {
  query?: Record<string, string>;
  body?: object;
  /** The idempotency key. */
  key?: string;
  headers?: Record<string, string>;
  timeout?: number;
}

/** Sends one request, once, and checks its reply. Throws a `GatewayFault` for anything but a readable success. */
export type Call = <T>(
  schema: z.ZodType<T>,
  method: 'GET' | 'POST' | 'DELETE',
  path: string,
  options?: CallOptions,
) => Promise<T>;

async function exchange(gateway: string, url: string, init: RequestInit): Promise<[Response, unknown]> {
  try {
    const response = await fetch(url, init);
    const text = await response.text();
    return [response, text === '' ? null : parseJson(text)];
  } catch (error) {
    throw faultOfConnection(gateway, error);
  }
}

export function jsonCall(endpoint: Endpoint): Call {
  const { gateway, idempotencyHeader } = endpoint;
  return async (schema, method, path, { query, body, key, headers, timeout } = {}) => {
    const search = query ? `?${new URLSearchParams(query)}` : '';
    const [{ ok, status }, reply] = await exchange(gateway, `${endpoint.url}${path}${search}`, {
      method,
      headers: {
        'user-agent': 'Paggo',
        ...endpoint.headers,
        ...(body && { 'content-type': 'application/json' }),
        ...(key && idempotencyHeader && { [idempotencyHeader]: key }),
        ...headers,
      },
      body: body && JSON.stringify(body),
      // Following a redirect would send the key, and perhaps the charge, somewhere else.
      redirect: 'manual',
      signal: AbortSignal.timeout(timeout ?? (method === 'GET' ? READ_TIMEOUT : WRITE_TIMEOUT)),
    });
    if (ok) return parseReply(gateway, schema, reply);
    throw (
      endpoint.specialFault?.(status, reply) ?? faultOfReply(gateway, status, endpoint.explain(reply), reply)
    );
  };
}
