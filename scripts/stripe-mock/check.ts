import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startSandbox } from '@paggo/sandbox';
import { exerciseAdapter } from './exercise.ts';
import { type Recorded, startRecorder } from './recorder.ts';
import { startStripeMock } from './server.ts';

const ADAPTER = 'packages/gateways/src/stripe';

async function adapterRequests(): Promise<Recorded[]> {
  const dataDir = mkdtempSync(join(tmpdir(), 'paggo-stripe-mock-'));
  const sandbox = await startSandbox({ dataDir, port: 0, smtpPort: 0 });
  const recorder = await startRecorder(sandbox.url);
  try {
    await exerciseAdapter(sandbox.url, recorder.url);
    return recorder.requests;
  } finally {
    recorder.stop();
    await sandbox.close();
    rmSync(dataDir, { recursive: true });
  }
}

/** The SDK method that makes this request, such as `paymentIntents.confirm`. */
function operationOf({ method, path }: Recorded): string {
  const [, , resource = '', id, action] = path.replace(/\?.*/, '').split('/');
  const read = id ? 'retrieve' : 'list';
  const write = action ?? (id ? 'update' : 'create');
  return `${resource.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase())}.${method === 'GET' ? read : write}`;
}

/** Every SDK method that the adapter's source calls, so that a new one cannot go unchecked. */
function operationsInSource(): Set<string> {
  const source = readdirSync(ADAPTER)
    .map((file) => readFileSync(join(ADAPTER, file), 'utf8'))
    .join('');
  return new Set(source.match(/(?<=\b(?:stripe|client)\.)\w+\.\w+(?=\()/g));
}

/** Undefined when stripe-mock accepts the request. */
async function objection(mockUrl: string, { method, path, body }: Recorded): Promise<string | undefined> {
  const response = await fetch(`${mockUrl}${path}`, {
    method,
    headers: { authorization: 'Bearer sk_test_paggo', 'content-type': 'application/x-www-form-urlencoded' },
    body: body || undefined,
  });
  const reply = await response.text();
  return response.ok ? undefined : `${method} ${path} ${decodeURIComponent(body)}\n${reply}`;
}

const [requests, mock] = await Promise.all([adapterRequests(), startStripeMock()]);
const sent = new Set(requests.map(operationOf));
const problems = [...operationsInSource()]
  .filter((operation) => !sent.has(operation))
  .map((operation) => `${operation} was never called. Add it to scripts/stripe-mock/exercise.ts.`);

const writes = requests.filter(({ method }) => method === 'POST');
for (const request of requests) {
  const problem = await objection(mock.url, request);
  if (problem) problems.push(problem);
}
// A mock that accepts anything proves nothing.
for (const request of writes) {
  const spoilt = { ...request, body: `no_such_field=1&${request.body}` };
  if (!(await objection(mock.url, spoilt)))
    problems.push(`stripe-mock took an unknown field at ${request.path}.`);
}
mock.stop();

console.log(
  problems.join('\n') ||
    `stripe-mock accepted ${requests.length} requests of ${sent.size} kinds, and refused ${writes.length} spoilt ones.`,
);
if (problems.length > 0) process.exitCode = 1;
