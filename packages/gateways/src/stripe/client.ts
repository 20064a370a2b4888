import Stripe from 'stripe';
import { z } from 'zod';
import type { AccountConfig } from '../port.ts';
import { faultOfConnection, faultOfReply, GatewayFault, unknown } from '../shared/fault.ts';
import { parseReply } from '../shared/parse.ts';

const TIMEOUT_MS = 30_000;

/** Makes one call with the SDK and checks its reply. `idempotencyKey` is for writes. */
export type StripeCall = <T>(
  schema: z.ZodType<T>,
  send: (stripe: Stripe, options: Stripe.RequestOptions) => Promise<unknown>,
  idempotencyKey?: string,
) => Promise<T>;

type HttpClient = NonNullable<Stripe.StripeConfig['httpClient']>;
type HttpResponse = Awaited<ReturnType<HttpClient['makeRequest']>>;

const envelope = z.looseObject({ error: z.looseObject({ message: z.string().optional() }).optional() });

/** Given JSON that is not an object, the SDK throws where nothing can catch it, and never answers. */
function objectsOnly(response: HttpResponse): HttpResponse {
  const read = response.toJSON.bind(response);
  return Object.assign(response, { toJSON: async () => envelope.parse(await read()) });
}

/**
 * The SDK resends after a dropped connection even with retries off. A refusal of that second request would
 * pass for proof that nothing was charged, so the error is wrapped where the SDK does not recognise it.
 */
function sendingOnce(): HttpClient {
  const http = Stripe.createNodeHttpClient();
  return {
    getClientName: () => http.getClientName(),
    makeRequest: (...request) =>
      http.makeRequest(...request).then(objectsOnly, (cause: unknown) => {
        throw new Error('The connection failed.', { cause });
      }),
  };
}

// A client is costly to build, so accounts share one for each host and pass their key with each call.
const clients = new Map<string | null, Stripe>();

function clientFor(baseUrl: string | null): Stripe {
  const known = clients.get(baseUrl);
  if (known) return known;
  const url = new URL(baseUrl ?? 'https://api.stripe.com');
  const secure = url.protocol === 'https:';
  const client = new Stripe('given_with_each_call', {
    host: url.hostname,
    port: url.port || (secure ? 443 : 80),
    protocol: secure ? 'https' : 'http',
    httpClient: sendingOnce(),
    maxNetworkRetries: 0,
    timeout: TIMEOUT_MS,
    telemetry: false,
  });
  clients.set(baseUrl, client);
  return client;
}

function faultOf(error: unknown): unknown {
  if (error instanceof Stripe.errors.StripeConnectionError) return faultOfConnection('Stripe', error.detail);
  if (!(error instanceof Stripe.errors.StripeError)) return error;
  // An idempotency error means that an earlier request under this key did arrive.
  if (!error.statusCode || error.rawType === 'idempotency_error')
    return new GatewayFault(unknown(`Stripe: ${error.message}`));
  const status = error.code === 'rate_limit' ? 429 : error.statusCode;
  return faultOfReply('Stripe', status, error.rawType ? error.message : null, error.raw);
}

export function stripeCall({ baseUrl, credentials }: AccountConfig): StripeCall {
  return async (schema, send, idempotencyKey) => {
    const options = { apiKey: credentials.secretKey, ...(idempotencyKey && { idempotencyKey }) };
    const reply = await send(clientFor(baseUrl), options).catch((error: unknown) => {
      throw faultOf(error);
    });
    return parseReply('Stripe', schema, reply);
  };
}
