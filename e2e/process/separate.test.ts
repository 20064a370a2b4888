import { createServer, request } from 'node:http';
import { json } from 'node:stream/consumers';
import { freePort } from '@paggo/cli/embedded/ports';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { newBuyer, openShop } from '../support/shop.ts';
import { placeInstance } from './instance.ts';

const PROXY = '127.0.0.2';

let instance;
let adminOrigin;
let server;
let metricsPort;
let shop;
let product;

const spans = [];
const collector = createServer(async (incoming, response) => {
  const { resourceSpans } = await json(incoming);
  spans.push(...resourceSpans.flatMap(({ scopeSpans }) => scopeSpans.flatMap((scope) => scope.spans)));
  response.end('{}');
});

async function metric(name, port = metricsPort) {
  const lines = (await (await fetch(`http://127.0.0.1:${port}/metrics`)).text()).split('\n');
  return Number(lines.find((line) => line.startsWith(`${name} `))?.slice(name.length));
}

function logLineOf(requestId) {
  const lines = server.output().split('\n');
  return lines.filter((line) => line.includes(requestId)).map((line) => JSON.parse(line))[0];
}

beforeAll(async () => {
  instance = await placeInstance();
  adminOrigin = `http://127.0.0.1:${instance.port}`;
  metricsPort = await freePort();
  collector.listen(await freePort(), '127.0.0.1');
  await instance.run('sandbox').ready();
  const down = `127.0.0.1:${await freePort()}`;
  server = instance.run('serve', {
    TEMPORAL_ADDRESS: down,
    REDIS_URL: `redis://${down}`,
    ADMIN_URL: adminOrigin,
    LOG_LEVEL: 'info',
    PAGGO_METRICS_PORT: String(metricsPort),
    PAGGO_TRUSTED_PROXIES: PROXY,
    OTEL_EXPORTER_OTLP_ENDPOINT: `http://127.0.0.1:${collector.address().port}`,
  });
  await server.ready();
  shop = await openShop(instance);
  product = await shop.product();
});
afterAll(async () => {
  await instance.remove();
  collector.close();
});

test('a server that reaches neither Temporal nor Redis sells, and a worker catches up', async () => {
  expect((await fetch(`${instance.url}/ready`)).status).toBe(200);
  const { customer } = await shop.buy(product);
  await shop.simulator.fault('drop-before-charge');
  await shop.pay(product);
  expect(await shop.mail(customer.email)).toEqual([]);
  expect(await metric('paggo_payments_total{gateway="STRIPE",method="CARD",outcome="approved"}')).toBe(1);
  expect(await metric('paggo_payments_total{gateway="STRIPE",method="CARD",outcome="unknown"}')).toBe(1);
  expect(await metric('paggo_gateway_call_duration_seconds_count{gateway="STRIPE",operation="charge"}')).toBe(
    2,
  );
  expect(await metric('paggo_unknown_payments')).toBe(1);
  expect(await metric('paggo_relay_lag_seconds')).toBeGreaterThan(0);

  const workerPort = await freePort();
  const worker = instance.run('worker', { PAGGO_METRICS_PORT: String(workerPort) });
  await expect.poll(() => shop.mail(customer.email)).toHaveLength(1);
  await expect.poll(() => metric('paggo_unknown_payments', workerPort)).toBe(0);
  await expect.poll(() => metric('paggo_relay_lag_seconds', workerPort)).toBe(0);
  expect((await fetch(`http://127.0.0.1:${workerPort}/ready`)).status).toBe(200);
  expect(await worker.interrupt()).toBe(0);
});

test('a worker is not ready while Temporal is down', async () => {
  const port = await freePort();
  const TEMPORAL_ADDRESS = `127.0.0.1:${await freePort()}`;
  instance.run('worker', { PAGGO_METRICS_PORT: String(port), TEMPORAL_ADDRESS });
  const readiness = async () => (await fetch(`http://127.0.0.1:${port}/ready`)).json();
  await expect.poll(readiness).toEqual({ status: 'unavailable', down: ['temporal'] });
});

test('metrics are not on the public port', async () => {
  expect((await fetch(`${instance.url}/metrics`)).status).toBe(404);
});

test("a request's log line has its id, and not the key in its address", async () => {
  const order = await shop.buy(product);
  const requestId = (await fetch(order.url)).headers.get('x-request-id');
  await expect
    .poll(() => logLineOf(requestId))
    .toMatchObject({ level: 'info', method: 'GET', route: '/o/*' });
  expect(server.output()).not.toContain(order.accessKey);
});

// Only Linux answers on the whole loopback range.
test.runIf(process.platform === 'linux').each([
  [PROXY, '203.0.113.9'],
  ['127.0.0.1', '127.0.0.1'],
])('a forwarded address that comes from %s is logged as %s', async (localAddress, ip) => {
  const headers = { 'x-forwarded-for': '198.51.100.1, 203.0.113.9' };
  const response = await new Promise((resolve) =>
    request(`${adminOrigin}/`, { localAddress, headers }, resolve).end(),
  );
  response.resume();
  await expect.poll(() => logLineOf(response.headers['x-request-id'])).toMatchObject({ ip });
});

test('the admin and the checkout keep to their own origins', async () => {
  const redirect = async (url) => (await fetch(url, { redirect: 'manual' })).headers.get('location');
  expect(await redirect(`${instance.url}/admin/orders?q=1`)).toBe(`${adminOrigin}/admin/orders?q=1`);
  expect(await redirect(`${adminOrigin}/c/pro`)).toBe(`${instance.url}/c/pro`);
  expect(await redirect(`${adminOrigin}/`)).toBe(`${adminOrigin}/admin`);
});

test('a page refuses a body beyond its limit', async () => {
  // Announced and never sent: a refusal in mid-upload would reach us as a broken pipe.
  const headers = { 'content-type': 'text/plain', 'content-length': 1024 * 1024 + 1 };
  const post = request(`${instance.url}/c/pro`, { method: 'POST', headers });
  const response = await new Promise((resolve) => post.once('response', resolve).flushHeaders());
  post.destroy();
  expect(response.statusCode).toBe(413);
});

test('a stop lets a payment finish, even one whose buyer has left', async () => {
  const input = {
    idempotencyKey: 'the-buyer-leaves',
    checkoutSessionId: await shop.checkout(product),
    customer: newBuyer(),
    method: 'CARD',
    cardTokens: await shop.cardTokens(),
  };
  const newestOrder = async () =>
    (await shop.api.query('{ orders(first: 1) { nodes { id status } } }')).orders.nodes[0];
  const before = await newestOrder();
  await shop.simulator.fault('slow');
  const buyer = request(`${instance.url}/graphql`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
  });
  buyer.on('error', () => {});
  buyer.end(
    JSON.stringify({
      query: 'mutation ($input: PayInput!) { pay(input: $input) { __typename } }',
      variables: { input },
    }),
  );
  await expect.poll(async () => (await newestOrder()).id).not.toBe(before.id);
  buyer.destroy();
  expect(await server.interrupt()).toBe(0);

  // No worker runs, so only the request itself can have recorded the outcome.
  await instance.run('serve').ready();
  expect((await newestOrder()).status).toBe('APPROVED');
  await shop.assertBooksMatch();
});

test("a gateway's call is traced within its request", () => {
  const charge = spans.find(({ name }) => name === 'STRIPE charge');
  expect(spans.find(({ spanId }) => spanId === charge.parentSpanId).name).toBe('POST /graphql');
  expect(logLineOf(charge.traceId)).toMatchObject({ route: '/graphql', status: 200 });
});
