import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll } from 'vitest';
import { startSandbox } from '../../src/index.ts';

export const APPROVED = '4242424242424242';
export const CPF = '12345678909';
export const START = '2031-01-24T15:00:00Z';

export async function http(method, url, body?, headers = {}) {
  const encoded = body instanceof URLSearchParams || typeof body === 'string' ? body : JSON.stringify(body);
  const type =
    body === undefined || body instanceof URLSearchParams ? {} : { 'content-type': 'application/json' };
  const response = await fetch(url, { method, body: encoded, headers: { ...type, ...headers } });
  const raw = await response.text();
  const isJson = response.headers.get('content-type')?.includes('json');
  return { status: response.status, headers: response.headers, body: isJson ? JSON.parse(raw) : raw };
}

/** A sandbox and a webhook receiver for one test file. */
export function useSandbox() {
  const dataDir = mkdtempSync(join(tmpdir(), 'paggo-sandbox-'));
  const receivers = new Map();
  const server = createServer(async (request, response) => {
    const url = new URL(request.url, 'http://receiver');
    const receiver = receivers.get(url.pathname.slice(1));
    const raw = await text(request);
    receiver.webhooks.push({ raw, body: JSON.parse(raw), headers: request.headers, query: url.searchParams });
    response.writeHead(receiver.answers.shift() ?? 200).end();
  });
  let sandbox: Awaited<ReturnType<typeof startSandbox>>;

  beforeAll(async () => {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    sandbox = await startSandbox({ dataDir, port: 0, smtpPort: 0 });
  });
  afterAll(async () => {
    await sandbox.close();
    server.close();
    rmSync(dataDir, { recursive: true });
  });

  async function account(gateway) {
    const id = randomUUID();
    const receiver = { webhooks: [], answers: [] };
    receivers.set(id, receiver);
    const webhookUrl = `http://127.0.0.1:${server.address().port}/${id}`;
    const control = (method, path, body?) => http(method, `${sandbox.url}/accounts/${id}${path}`, body);
    const setClock = (now) => http('PUT', `${sandbox.url}/clocks/${id}`, { now });
    await setClock(START);
    const { credentials } = (await control('PUT', '', { gateway, clockId: id, webhookUrl })).body;
    return {
      id,
      ...receiver,
      webhookUrl,
      credentials,
      control,
      setClock,
      url: (path) => sandbox.url + path,
      token: async (number = APPROVED, card = {}) =>
        (await control('POST', '/tokens', { number, ...card })).body.token,
      fault: (fault, times = 1, options = {}) => control('POST', '/faults', { fault, times, ...options }),
      charges: async () => (await control('GET', '/charges')).body,
      /** Acts on the latest charge. */
      async act(action, body?) {
        const { id: charge } = (await this.charges()).at(-1);
        return control('POST', `/charges/${charge}/${action}`, body);
      },
    };
  }

  return {
    dataDir,
    account,
    url: () => sandbox.url,
    smtpUrl: () => sandbox.smtpUrl,
    async restart() {
      await sandbox.close();
      sandbox = await startSandbox({ dataDir, port: 0, smtpPort: 0 });
    },
  };
}
