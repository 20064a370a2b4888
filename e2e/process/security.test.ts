import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { freePort } from '@paggo/cli/embedded/ports';
import { packageRoot } from '@paggo/cli/package-root';
import { createDb, type Db } from '@paggo/db';
import { createPool } from '@paggo/db/pool';
import { SEALED_COLUMNS } from '@paggo/domain/platform/reseal';
import { createVault } from '@paggo/domain/platform/vault';
import { Client, Connection } from '@temporalio/client';
import type { Pool } from 'pg';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { rowsOf } from '../security/database.ts';
import { fullRun } from '../security/full-run.ts';
import { graphqlClient } from '../support/graphql-client.ts';
import { startReceiver } from '../support/receiver.ts';
import { newEmail, openShop } from '../support/shop.ts';
import { placeInstance } from './instance.ts';

const [OLD_KEY, NEW_KEY] = [0, 1].map(() => randomBytes(32).toString('base64'));
const instance = await placeInstance();
const receiver = await startReceiver();
const paggo = instance.run('start', { LOG_LEVEL: 'debug', PAGGO_ENCRYPTION_KEYS: OLD_KEY });
const visitor = graphqlClient(instance.url);
let pool: Pool;
let db: Db;
let run: Awaited<ReturnType<typeof fullRun>>;

beforeAll(async () => {
  await paggo.ready();
  pool = createPool({ url: instance.addresses().DATABASE_URL });
  db = createDb(pool);
  run = await fullRun(instance, { db, vault: createVault([OLD_KEY]) }, receiver.url);
});
afterAll(async () => {
  receiver.stop();
  await pool?.end();
  await instance.remove();
});

const foundIn = (text, needles) => needles.filter((needle) => text.includes(needle));

function post(url, fields, headers = {}) {
  const init = { method: 'POST', body: new URLSearchParams(fields), redirect: 'manual' };
  return fetch(url, { ...init, headers: { origin: new URL(url).origin, ...headers } });
}

describe('after a run through every gateway', () => {
  test('the database holds no card number and no secret in the clear', async () => {
    const rows = (await rowsOf(db)).join('\n');
    expect(foundIn(rows, run.personal)).toEqual(run.personal);
    expect(foundIn(rows, [...run.secrets, OLD_KEY])).toEqual([]);
    const hashes = (await db.user.findMany()).map(({ passwordHash }) => passwordHash.split('$')[1]);
    expect(new Set(hashes)).toEqual(new Set(['argon2id']));
  });

  test('the logs hold neither those nor personal data', () => {
    const folder = instance.dataDir.path('logs');
    const logs = [
      paggo.output(),
      ...readdirSync(folder).map((file) => readFileSync(join(folder, file), 'utf8')),
    ].join('\n');
    expect(logs).toContain('"route":"/graphql"');
    expect(foundIn(logs, [...run.secrets, ...run.personal, OLD_KEY])).toEqual([]);
  });

  test('nor do the workflow histories', async () => {
    const connection = await Connection.connect({ address: instance.addresses().TEMPORAL_ADDRESS });
    const { workflow } = new Client({ connection });
    const textOf = (value) => {
      if (value instanceof Uint8Array) return Buffer.from(value).toString();
      return value && typeof value === 'object' ? Object.values(value).map(textOf).join(' ') : String(value);
    };
    let histories = '';
    for await (const { workflowId, runId } of workflow.list())
      histories += textOf(await workflow.getHandle(workflowId, runId).fetchHistory());
    await connection.close();

    const payloads = (await db.subscription.findMany()).map(({ id }) => `"${id}"`);
    expect(foundIn(histories, payloads)).toHaveLength(5);
    expect(foundIn(histories, [...run.secrets, ...run.personal])).toEqual([]);
  });
});

describe('the pages', () => {
  /** The address of each Remix route that has an action, with `x` for its parameters. */
  function actionsOf(app, base) {
    const folder = join(packageRoot, 'apps', app, 'app/routes');
    const files = readdirSync(folder, { recursive: true }).filter((file) =>
      /^[^/]+(\/route)?\.tsx?$/.test(file),
    );
    const hasAction = (file) =>
      /export (const|async function|function|\{[^}]*) action\b/.test(
        readFileSync(join(folder, file), 'utf8'),
      );
    return files.filter(hasAction).map((file) => {
      const parts = file.replace(/(\/route)?\.tsx?$/, '').split('.');
      const path = parts
        .filter((part) => !part.startsWith('_'))
        .map((part) => (part.startsWith('$') ? 'x' : part.replace(/_$/, '')));
      return `${instance.url}${base}/${path.join('/')}${parts.at(-1) === '_index' ? '?index' : ''}`;
    });
  }
  const actions = [...actionsOf('admin', '/admin'), ...actionsOf('checkout', '')];

  test('no action takes a form from another site', async () => {
    expect(actions.length).toBeGreaterThan(15);
    const signedIn = await post(`${instance.url}/admin/sign-in`, { intent: 'signIn', ...run.shops[1].owner });
    const cookie = signedIn.headers.getSetCookie()[0].split(';')[0];
    for (const url of actions) {
      const { status } = await post(url, {}, { cookie, origin: 'https://elsewhere.test' });
      // A mail program sends the one-click unsubscribe, whose address is its permission.
      if (!url.includes('/unsubscribe/')) expect.soft(status, url).toBe(403);
    }
  });

  test('no action answers a broken body with a 500', async () => {
    for (const url of actions) {
      for (const type of [
        'application/json',
        'multipart/form-data; boundary=x',
        'application/x-www-form-urlencoded',
      ]) {
        const init = { method: 'POST', body: '{"intent":%00\0', redirect: 'manual' };
        const { status } = await fetch(url, {
          ...init,
          headers: { origin: instance.url, 'content-type': type },
        });
        expect.soft(status, `${url} ${type}`).toBeLessThan(500);
      }
    }
  });

  test('the API takes no cookie for a sign-in, and opens to no other origin', async () => {
    const signedIn = await post(`${instance.url}/admin/sign-in`, { intent: 'signIn', ...run.shops[1].owner });
    const headers = {
      cookie: signedIn.headers.get('set-cookie'),
      origin: 'https://elsewhere.test',
      'content-type': 'application/json',
    };
    const response = await fetch(`${instance.url}/graphql`, {
      method: 'POST',
      headers,
      body: '{"query":"{ apiScopes }"}',
    });
    expect((await response.json()).errors[0].extensions.code).toBe('UNAUTHENTICATED');
    expect(response.headers.get('access-control-allow-origin')).toBeNull();
  });

  test("every kind of page has its security headers, and a merchant's markup stays text", async () => {
    const markup = '"><script>alert(1)</script>';
    const shop = await openShop(instance, { name: markup });
    const product = await shop.product({
      name: markup,
      description: markup,
      price: { amount: 9990, currency: 'BRL' },
    });
    const order = await shop.buy(product);
    const others = ['/my/sign-in', '/admin/sign-in', '/graphql', '/no-such-page'].map(
      (path) => instance.url + path,
    );
    for (const url of [product.checkoutUrl, order.url, ...others]) {
      const response = await fetch(url);
      const policy = response.headers.get('content-security-policy');
      expect.soft(policy, url).toContain("frame-ancestors 'none'");
      expect.soft(policy, url).toMatch(/script-src(?![^;]*'unsafe-inline')/);
      expect.soft(response.headers.get('x-content-type-options'), url).toBe('nosniff');
      const page = await response.text();
      expect.soft(page, url).not.toContain('<script>alert');
      if (!others.includes(url)) expect.soft(page, url).toContain('&lt;script&gt;alert');
    }
  });
});

describe('guessing', () => {
  async function answersTo(times, name, input) {
    const answers = [];
    for (let count = 0; count < times; count++)
      answers.push((await visitor.attempt(name, input)).code ?? 'done');
    return answers;
  }

  test.each([
    ['signIn', 10, 'INVALID_CREDENTIALS', { password: 'a wrong guess' }, 'owner'],
    ['requestPasswordReset', 3, 'done', {}, 'owner'],
    ['requestPortalLink', 3, 'done', {}, 'buyer'],
  ])(
    '%s stops after %i tries, and answers a known and an unknown address alike',
    async (name, limit, answer, input, whose) => {
      const shop = run.shops[2];
      const { orders } = await shop.api.query('{ orders(first: 1) { nodes { customer { email } } } }');
      for (const email of [whose === 'owner' ? shop.owner.email : orders.nodes[0].customer.email, newEmail()])
        expect(await answersTo(limit + 1, name, { ...input, email })).toEqual([
          ...Array(limit).fill(answer),
          'RATE_LIMITED',
        ]);
    },
  );
});

describe('a second server, behind a proxy and on a new key', () => {
  const FORWARDED = {
    'x-forwarded-for': '198.51.100.1, 203.0.113.7',
    'x-forwarded-proto': 'https',
    'x-forwarded-host': 'shop.test',
  };
  let url: string;

  test("`rotate-key` knows every column that the database's schema calls encrypted", () => {
    const folder = join(packageRoot, 'prisma/schema');
    const models = readdirSync(folder).flatMap((file) =>
      readFileSync(join(folder, file), 'utf8').split(/^model /m),
    );
    const columns = models.flatMap((model) =>
      [...model.matchAll(/\/\/\/ Encrypted.*\n\s*(\w+)(?:.*@map\("(\w+)"\))?/g)].map(
        ([, field, column]) => `${model.match(/@@map\("(\w+)"\)/)[1]}.${column ?? field}`,
      ),
    );
    expect(columns.toSorted()).toEqual(SEALED_COLUMNS);
  });

  test('after `rotate-key` nothing needs the old key', async () => {
    const sealedWithOld = async () =>
      (await rowsOf(db)).filter((row) => row.includes(createVault([OLD_KEY]).currentMark));
    const rotate = (...keys) => instance.finish('rotate-key', { PAGGO_ENCRYPTION_KEYS: keys.join() });
    const before = await sealedWithOld();
    expect(before.length).toBeGreaterThan(5);
    const stranger = randomBytes(32).toString('base64');
    expect(await rotate(NEW_KEY, stranger)).toEqual({
      code: 1,
      output: expect.stringContaining('is not configured'),
    });
    expect(await rotate(NEW_KEY, OLD_KEY)).toEqual({
      code: 0,
      output: expect.stringContaining('encrypted anew'),
    });
    expect(await sealedWithOld()).toEqual([]);

    const port = await freePort();
    url = `http://localhost:${port}`;
    const second = instance.run('serve', {
      PORT: String(port),
      PAGGO_ENCRYPTION_KEYS: NEW_KEY,
      PAGGO_TRUSTED_PROXIES: 'loopback',
    });
    await second.ready();
    const [shop] = run.shops;
    const api = graphqlClient(url, shop.token);
    const { webhookEndpoints } = await api.query('{ webhookEndpoints { nodes { secret } } }');
    expect(run.secrets).toContain(webhookEndpoints.nodes[0].secret);
    const [order] = (await api.query('{ orders(first: 1) { nodes { id } } }')).orders.nodes;
    const refunded = await api.mutate(
      'refundOrder',
      { orderId: order.id, idempotencyKey: 'new-key' },
      '... on Order { status }',
    );
    expect(refunded.status).toBe('REFUNDED');
  });

  test("only a trusted proxy's word is taken for the address and for HTTPS", async () => {
    const { owner, api } = run.shops[3];
    const form = { intent: 'signIn', ...owner };
    const lastAddress = async () =>
      (await api.query('{ auditLog(first: 1) { nodes { ip } } }')).auditLog.nodes[0].ip;

    const direct = await post(`${instance.url}/admin/sign-in`, form, FORWARDED);
    expect(direct.headers.get('set-cookie')).toMatch(/^paggo_admin=.*; HttpOnly; SameSite=Lax$/);
    expect(await lastAddress()).toMatch(/127\.0\.0\.1$|^::1$/);

    const proxied = await post(`${url}/admin/sign-in`, form, { ...FORWARDED, origin: 'https://shop.test' });
    expect(proxied.headers.get('set-cookie')).toMatch(
      /^__Host-paggo_admin=.*; HttpOnly; Secure; SameSite=Lax$/,
    );
    expect(await lastAddress()).toBe('203.0.113.7');
    for (const path of ['/admin/sign-in', '/my/sign-in'])
      expect(
        (await fetch(url + path, { headers: FORWARDED })).headers.get('strict-transport-security'),
      ).toContain('max-age');
  });
});

test('`paggo check` names a record that does not add up, and fails', async () => {
  const { id } = await db.subscription.findFirst();
  await db.subscription.update({ where: { id }, data: { mrr: { increment: 1 } } });
  const keys = { PAGGO_ENCRYPTION_KEYS: `${NEW_KEY},${OLD_KEY}` };
  const { code, output } = await instance.finish('check', keys);
  expect(output).toMatch(new RegExp(`MRR_DOES_NOT_SUM.*${id}`));
  expect(code).toBe(1);
});
