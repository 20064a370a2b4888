import type { LookupAddress } from 'node:dns';
import { lookup, Resolver } from 'node:dns/promises';
import { type IncomingMessage, request as plainRequest } from 'node:http';
import { request as secureRequest } from 'node:https';
import type { LookupFunction } from 'node:net';
import type { Site, WebhookRequest, WebhookSender } from '@paggo/domain/platform/deps';
import { literalAddressOf, mayConnectTo } from '@paggo/domain/webhooks/address-guard';

export interface WebhookSenderOptions {
  mode: Site['mode'];
  resolve?(hostname: string): Promise<LookupAddress[]>;
  timeoutMs?: number;
}

const TIMEOUT_MS = 15_000;
const KEPT_BYTES = 2000;
const INTERNAL = 'The address is internal, so nothing was sent.';
const FAILURES: Record<string, string> = {
  ENOTFOUND: 'The host name was not found.',
  ECONNREFUSED: 'The connection was refused.',
  ECONNRESET: 'The connection was closed without an answer.',
};

/** Asks DNS directly: the system's resolver has a few threads, which one slow name server could hold. */
async function resolveByDns(hostname: string): Promise<LookupAddress[]> {
  const resolver = new Resolver({ timeout: 3000, tries: 2 });
  const answers = await Promise.allSettled([resolver.resolve4(hostname), resolver.resolve6(hostname)]);
  return answers.flatMap((answer, index) =>
    answer.status === 'fulfilled' ? answer.value.map((address) => ({ address, family: index ? 6 : 4 })) : [],
  );
}

/** A developer's receiver may be known only to the system, as `localhost` is. */
function resolveBySystem(hostname: string): Promise<LookupAddress[]> {
  return lookup(hostname, { all: true });
}

/** The socket connects to the very addresses that are judged here, so a name cannot change its answer in between. */
function guardedLookup({ mode, resolve }: WebhookSenderOptions): LookupFunction {
  const addressesOf = resolve ?? (mode === 'live' ? resolveByDns : resolveBySystem);
  return (hostname, { all }, done) => {
    addressesOf(hostname).then(
      (addresses) => {
        const [first] = addresses;
        if (!first) done(new Error(FAILURES.ENOTFOUND), []);
        else if (!addresses.every(({ address }) => mayConnectTo(mode, address)))
          done(new Error(INTERNAL), []);
        else done(null, all ? addresses : first.address, first.family);
      },
      (error: Error) => done(error, []),
    );
  };
}

/** The status is the answer, so a body that is endless or breaks off changes nothing. */
function startOfBody(response: IncomingMessage): Promise<string> {
  let bytes = Buffer.alloc(0);
  response.on('data', (chunk: Buffer) => {
    bytes = Buffer.concat([bytes, chunk]).subarray(0, KEPT_BYTES);
    if (bytes.length === KEPT_BYTES) response.destroy();
  });
  return new Promise((resolve) => {
    // Postgres stores no NUL in text.
    response.once('close', () => resolve(bytes.toString().replaceAll('\0', '\uFFFD')));
  });
}

function failureOf(error: unknown): string {
  const code = error instanceof Error && 'code' in error ? String(error.code) : null;
  if (code) return FAILURES[code] ?? `The request failed (${code}).`;
  return error instanceof Error ? error.message : 'The request failed.';
}

export function createWebhookSender(options: WebhookSenderOptions): WebhookSender {
  const { mode, timeoutMs = TIMEOUT_MS } = options;

  function send({ url, headers, body }: WebhookRequest, signal: AbortSignal): Promise<IncomingMessage> {
    return new Promise((resolve, reject) => {
      const target = new URL(url);
      // Node looks up names only.
      const literal = literalAddressOf(target);
      if (literal && !mayConnectTo(mode, literal)) throw new Error(INTERNAL);
      const request = (target.protocol === 'https:' ? secureRequest : plainRequest)(target, {
        method: 'POST',
        headers: { ...headers, 'content-type': 'application/json', 'user-agent': 'Paggo-Webhooks' },
        lookup: guardedLookup(options),
        // A pooled socket may have been opened by other code, past the guard.
        agent: false,
        signal,
      });
      request.on('response', resolve).on('error', reject);
      // An answer of 101 closes the request with neither.
      request.on('close', () => reject(new Error(FAILURES.ECONNRESET)));
      request.end(body);
    });
  }

  return {
    async post(request) {
      const signal = AbortSignal.timeout(timeoutMs);
      try {
        const response = await send(request, signal);
        return { status: response.statusCode ?? 0, body: await startOfBody(response) };
      } catch (error) {
        const failure = signal.aborted
          ? `No answer came within ${timeoutMs / 1000} seconds.`
          : failureOf(error);
        return { status: null, failure };
      }
    },
  };
}
