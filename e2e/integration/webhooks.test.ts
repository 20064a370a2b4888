import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { freePort } from '@paggo/cli/embedded/ports';
import { EVENT_DATA } from '@paggo/domain/events/event-types';
import { PUBLISHED_TYPES } from '@paggo/domain/webhooks/published-types';
import { Webhook } from 'standardwebhooks';
import { afterAll, describe, expect, test } from 'vitest';
import { examplesIn, readPage, shapeOf } from '../partner/manual.ts';
import { startPaggo } from '../support/paggo.ts';
import { startReceiver } from '../support/receiver.ts';
import { openShop, TRIAL_PLAN } from '../support/shop.ts';

const paggo = await startPaggo();
const cleanUps = [];
afterAll(async () => {
  for (const cleanUp of cleanUps) await cleanUp();
  await paggo.stop();
});

const ON_ENDPOINT = '... on WebhookEndpoint { id secret }';
const DELIVERIES = `query ($endpointId: ID!) { webhookDeliveries(first: 100, filter: { endpointId: $endpointId }) {
  nodes { id status event { type } attempts { responseStatus responseBody failure createdAt } } } }`;
const newShop = () => openShop(paggo, { at: '2031-01-10T15:00:00Z' });
const deliveriesTo = async (shop, endpointId) =>
  (await shop.api.query(DELIVERIES, { endpointId })).webhookDeliveries.nodes;

async function addEndpoint(shop, eventTypes = []) {
  const receiver = await startReceiver();
  cleanUps.push(receiver.stop);
  const { id, secret } = await shop.api.mutate(
    'createWebhookEndpoint',
    { url: receiver.url, eventTypes },
    ON_ENDPOINT,
  );
  const STATE = 'query ($id: ID!) { webhookEndpoint(id: $id) { disabledReason } }';
  return Object.assign(receiver, {
    id,
    secret,
    deliveries: () => deliveriesTo(shop, id),
    disabledReason: async () => (await shop.api.query(STATE, { id })).webhookEndpoint.disabledReason,
  });
}

const verify = (secret, { body, headers }) => new Webhook(secret).verify(body, headers);

describe.concurrent('webhooks', () => {
  test('each endpoint gets its chosen events, signed, and `events` gives the same from a cursor', async () => {
    const shop = await newShop();
    const [all, refunds] = [await addEndpoint(shop), await addEndpoint(shop, ['order.refunded'])];
    const stranger = await addEndpoint(await newShop());
    const product = await shop.product();
    const orders = await Promise.all([1, 2, 3, 4].map(() => shop.buy(product)));
    await shop.api.mutate('refundOrder', { orderId: orders[0].id, amount: 1000, idempotencyKey: 'part' });
    await shop.simulator.fault('decline-hard');
    await shop.pay(product);
    await shop.advance();

    const events = all.requests
      .map((request) => verify(all.secret, request))
      .toSorted((a, b) => a.sequence - b.sequence);
    expect(events.map(({ sequence, type }) => `${sequence} ${type}`)).toEqual([
      ...[1, 2, 3, 4].map((sequence) => `${sequence} order.paid`),
      '5 order.refunded',
      '6 order.declined',
    ]);
    expect(refunds.events()).toMatchObject([
      {
        data: {
          amount: 1000,
          order: { id: orders[0].id, refunded: 1000 },
          customer: { email: orders[0].customer.email },
        },
      },
    ]);
    expect(() => verify(all.secret, refunds.requests[0])).toThrow('No matching signature');
    expect(stranger.requests).toEqual([]);

    const page = (
      await shop.api.query(
        '{ events(after: "2", first: 3) { nodes { payload } pageInfo { hasNextPage endCursor } } }',
      )
    ).events;
    expect(page.nodes.map(({ payload }) => payload)).toEqual(events.slice(2, 5));
    expect(page.pageInfo).toEqual({ hasNextPage: true, endCursor: '5' });
  });

  test('an endpoint that fails for three days is switched off, its owner is told, and what failed can be resent', async () => {
    const shop = await newShop();
    const endpoint = await addEndpoint(shop);
    endpoint.answerWith(503, 'Down for repairs');
    await shop.buy(await shop.product());
    await shop.advance({ days: 4 });

    const [{ status, attempts }] = await endpoint.deliveries();
    expect([status, attempts.length]).toEqual(['FAILED', 10]);
    expect(attempts[0]).toMatchObject({ responseStatus: 503, responseBody: 'Down for repairs' });
    expect(
      Math.floor((Date.parse(attempts[0].createdAt) - Date.parse(attempts[9].createdAt)) / 3_600_000),
    ).toBe(75);
    expect(await endpoint.disabledReason()).toBe('FAILING');
    expect((await shop.mail(shop.owner.email)).filter(({ text }) => text.includes('127.0.0.1'))).toHaveLength(
      1,
    );

    const input = { endpointId: endpoint.id };
    expect((await shop.api.attempt('resendFailedWebhookDeliveries', input)).code).toBe('ENDPOINT_DISABLED');
    endpoint.answerWith(204);
    await shop.api.mutate('updateWebhookEndpoint', { ...input, enabled: true });
    await shop.api.mutate('resendFailedWebhookDeliveries', input);
    await shop.advance();
    expect(await endpoint.deliveries()).toMatchObject([{ status: 'SUCCEEDED' }]);
    expect(new Set(endpoint.requests.map(({ headers }) => headers['webhook-id'])).size).toBe(1);
  });

  test('410 switches an endpoint off at once, and it then gets only tests', async () => {
    const shop = await newShop();
    const endpoint = await addEndpoint(shop);
    const product = await shop.product();
    endpoint.answerWith(410);
    await shop.buy(product);
    await shop.advance();
    expect(await endpoint.disabledReason()).toBe('GONE');

    await shop.buy(product);
    await shop.api.mutate('sendTestWebhook', { endpointId: endpoint.id });
    await shop.advance({ hours: 1 });
    expect(endpoint.events().map(({ type }) => type)).toEqual(['order.paid', 'webhook.test']);
  });

  test('an endpoint that does not answer delays no other', async ({ expect }) => {
    const shop = await newShop();
    const [slow, quick] = [await addEndpoint(shop), await addEndpoint(shop)];
    const held = [];
    slow.answer = (response) => held.push(response);
    const product = await shop.product();
    await shop.buy(product);
    await expect.poll(() => held.length).toBeGreaterThan(0);
    await shop.buy(product);

    await expect.poll(() => quick.requests.length).toBe(2);
    expect((await slow.deliveries()).flatMap(({ attempts }) => attempts)).toEqual([]);
    slow.answerWith(200);
    for (const response of held) response.end();
    await expect
      .poll(() => slow.deliveries())
      .toMatchObject([{ status: 'SUCCEEDED' }, { status: 'SUCCEEDED' }]);
  });

  test('both secrets sign during the overlap of a rotation, and without one only the new', async () => {
    const shop = await newShop();
    const endpoint = await addEndpoint(shop);
    async function rotateAndTest(overlapHours) {
      const input = { endpointId: endpoint.id };
      const { secret } = await shop.api.mutate(
        'rotateWebhookSecret',
        { ...input, overlapHours },
        ON_ENDPOINT,
      );
      await shop.api.mutate('sendTestWebhook', input);
      await shop.advance();
      return { secret, request: endpoint.requests.at(-1) };
    }
    const second = await rotateAndTest(24);
    for (const secret of [endpoint.secret, second.secret])
      expect(verify(secret, second.request).type).toBe('webhook.test');
    const third = await rotateAndTest(0);
    expect(verify(third.secret, third.request).sequence).toBeNull();
    expect(() => verify(second.secret, third.request)).toThrow('No matching signature');
  });

  test("the manual's examples run, and its body and its event types are the real ones", async () => {
    const page = readPage('webhooks.md');
    const [add, verifier, body, ...operations] = examplesIn(page);
    const shop = await newShop();
    const receiver = await startReceiver();
    cleanUps.push(receiver.stop);
    const added = await shop.api.send(add.code, { url: receiver.url });
    expect(shapeOf(added)).toEqual(shapeOf(add.answer));
    const { id: endpointId, secret } = added.data.createWebhookEndpoint;
    await shop.buy(await shop.product());
    await shop.advance();

    const call = JSON.stringify([secret, receiver.requests[0].body, receiver.requests[0].headers]);
    const program = `${verifier.code}\nconsole.log(JSON.stringify(readEvent(...${call})));`;
    const { stdout } = await promisify(execFile)(process.execPath, [
      '--input-type=module',
      '--eval',
      program,
    ]);
    expect(shapeOf(JSON.parse(stdout))).toEqual(shapeOf(JSON.parse(body.code)));
    expect(operations).toHaveLength(2);
    for (const { code } of operations)
      expect(Object.values(await shop.api.query(code, { endpointId }))[0].code).toBeUndefined();

    const rows = [...page.matchAll(/^\| `(\w+\.\w+)` .*\|(.*)\|$/gm)].map(([, type, fields]) => [
      type,
      fields.match(/\w+/g) ?? [],
    ]);
    expect(rows).toEqual(
      Object.keys(PUBLISHED_TYPES).map((type) => [type, Object.keys(EVENT_DATA[type].shape)]),
    );
  });

  test('the example follows a subscription from trial to cancellation, and is down for part of it', async ({
    expect,
  }) => {
    const shop = await newShop();
    const product = await shop.product(TRIAL_PLAN);
    const port = await freePort();
    const url = `http://127.0.0.1:${port}`;
    const endpoint = await shop.api.mutate('createWebhookEndpoint', { url: `${url}/webhooks` }, ON_ENDPOINT);
    const scopes = ['access:read', 'webhooks:read'];
    const key = await shop.api.mutate(
      'createApiKey',
      { name: 'Course', scopes },
      '... on CreatedApiKey { token }',
    );
    const folder = mkdtempSync(join(tmpdir(), 'paggo-example-'));
    const env = {
      PAGGO_URL: paggo.url,
      PAGGO_API_KEY: key.token,
      WEBHOOK_SECRET: endpoint.secret,
      PRODUCT_ID: product.id,
      PORT: port,
      STATE_FILE: join(folder, 'members.json'),
    };
    let example: ChildProcess;
    cleanUps.push(
      () => example.kill(),
      () => rmSync(folder, { recursive: true }),
    );
    async function start() {
      const script = join(import.meta.dirname, '../../examples/course-access/server.js');
      example = spawn(process.execPath, [script], { env, stdio: ['ignore', 'pipe', 'inherit'] });
      let output = '';
      example.stdout.on('data', (chunk) => (output += chunk));
      await expect.poll(() => output).toContain('listening');
    }
    const mayEnter = async ({ customer }) => (await fetch(`${url}/course?email=${customer.email}`)).ok;

    await start();
    const stays = await shop.buy(product);
    const leaves = await shop.buy(product);
    await shop.advance({ days: 6 });
    expect([await mayEnter(stays), await mayEnter(leaves)]).toEqual([true, true]);
    expect((await fetch(`${url}/webhooks`, { method: 'POST', body: '{}' })).status).toBe(400);

    example.kill();
    await once(example, 'exit');
    await shop.advance({ days: 1, minutes: 1 });
    await shop.api.mutate('cancelSubscription', {
      subscriptionId: leaves.subscription.id,
      immediately: true,
    });
    await shop.advance();
    const [missed] = await deliveriesTo(shop, endpoint.id);
    expect(missed).toMatchObject({ status: 'PENDING', event: { type: 'subscription.cancelled' } });
    await start();
    expect([await mayEnter(stays), await mayEnter(leaves)]).toEqual([true, false]);

    await shop.api.mutate('cancelSubscription', { subscriptionId: stays.subscription.id });
    await shop.advance({ days: 30 });
    expect(await mayEnter(stays)).toBe(true);
    await shop.advance({ days: 2 });
    expect(await mayEnter(stays)).toBe(false);
    const deliveries = await deliveriesTo(shop, endpoint.id);
    expect(new Set(deliveries.map(({ status }) => status))).toEqual(new Set(['SUCCEEDED']));
    expect([...new Set(deliveries.map(({ event }) => event.type))].toSorted()).toEqual([
      'order.paid',
      ...['cancel_scheduled', 'cancelled', 'created', 'renewed', 'trial_ending'].map(
        (type) => `subscription.${type}`,
      ),
    ]);
  });
});
