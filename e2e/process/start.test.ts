import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { freePort } from '@paggo/cli/embedded/ports';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { spawnPaggo } from '../support/paggo-process.ts';
import { MONTHLY_PLAN, openShop } from '../support/shop.ts';
import { placeInstance } from './instance.ts';

const LIVE = {
  PAGGO_MODE: 'live',
  PAGGO_ENCRYPTION_KEYS: Buffer.alloc(32, 1).toString('base64'),
  PUBLIC_URL: 'https://pay.example.com',
  MAIL_FROM: 'billing@example.com',
};

async function expectRefusal(paggo, message) {
  expect(await paggo.exited).toBe(1);
  expect(paggo.output().trim().split('\n')).toEqual([expect.stringMatching(message)]);
}

describe('one data folder, through its life', () => {
  let instance;
  let paggo;
  let shop;
  let product;
  const orderCount = async () =>
    (await shop.api.query('{ orders(first: 10) { nodes { id } } }')).orders.nodes.length;
  const start = async () => {
    paggo = instance.run('start');
    await paggo.ready();
  };

  beforeAll(async () => {
    instance = await placeInstance();
    await start();
    shop = await openShop(instance);
    product = await shop.product();
  });
  afterAll(() => instance.remove());

  test('every address that it prints answers', async () => {
    const printed = paggo.output().match(/http:\/\/\S+/g);
    expect(printed).toHaveLength(5);
    for (const url of printed) {
      expect((await fetch(url, { headers: { accept: 'text/html' } })).status, url).toBe(200);
    }
  });

  test('static files are compressed and cached for good', async () => {
    const page = await (await fetch(`${instance.url}/admin`)).text();
    const [stylesheet] = page.match(/\/admin\/assets\/[^"]+\.css/);
    const { headers } = await fetch(instance.url + stylesheet, { headers: { 'accept-encoding': 'br' } });
    expect(headers.get('content-encoding')).toBe('br');
    expect(headers.get('cache-control')).toContain('immutable');
  });

  test('a second start on the same folder is refused, and harms nothing', async () => {
    const running = instance.services();
    await expectRefusal(instance.run('start', { PORT: String(await freePort()) }), /set PAGGO_DATA_DIR/);
    expect(running()).toHaveLength(3);
  });

  test('its database refuses to start as live', async () => {
    const live = { ...LIVE, PORT: String(await freePort()), ...instance.addresses(), SANDBOX_URL: '' };
    await expectRefusal(instance.run('serve', live), /belongs to a sandbox installation/);
  });

  test("a live installation refuses Temporal's development server", async () => {
    const other = await placeInstance();
    onTestFinished(() => other.remove());
    const { TEMPORAL_ADDRESS, SMTP_URL } = instance.addresses();
    await expectRefusal(other.run('start', { ...LIVE, TEMPORAL_ADDRESS, SMTP_URL }), /development server/);
  });

  test('it sells again after Postgres crashes', async () => {
    const crashed = instance.servicePid('postgres');
    process.kill(crashed, 'SIGKILL');
    await expect.poll(() => instance.servicePid('postgres') ?? crashed).not.toBe(crashed);
    await expect.poll(orderCount).toBe(0);
    await shop.buy(product);
  });

  test('the doctor finds its services, and that it is only a sandbox', async () => {
    const { output } = await instance.finish('doctor');
    expect(output.match(/^fail +\w+/gm)).toEqual(['fail  Settings', 'fail  Address', 'fail  Backup']);
    expect(output).toMatch(/^ok +Temporal +Workers seen/m);
    expect(output).toContain('Test Shop, Stripe (simulator): its keys work');
  });

  test('after kill -9 its services stop, and the next start has the data', async () => {
    const running = instance.services();
    const addresses = instance.addresses();
    process.kill(paggo.pid, 'SIGKILL');
    await expect.poll(running).toEqual([]);
    await start();
    expect(await orderCount()).toBe(1);
    expect(instance.addresses()).toEqual(addresses);
  });

  test('dunning goes on after kill -9 of everything in the middle of it', async () => {
    await shop.advanceTo('2031-01-01T15:00:00Z');
    const { subscription, customer } = await shop.buy(await shop.product(MONTHLY_PLAN));
    await shop.advance();
    const mailBefore = (await shop.mail(customer.email)).length;
    await shop.simulator.fault('decline-soft', 99);
    await shop.advanceTo('2031-02-04T18:00:00Z');

    for (const pid of [paggo.pid, ...instance.services()()]) process.kill(-pid, 'SIGKILL');
    await paggo.exited;
    await start();
    await shop.advanceTo('2031-02-12T18:00:00Z');

    const { status, cancelledAt, orders } = await shop.subscription(subscription.id);
    const dunningDay = (instant) => new Date(instant).getUTCDate() - 1;
    expect(orders[1].payments.map(({ createdAt }) => dunningDay(createdAt))).toEqual([0, 1, 3, 5, 7]);
    expect([status, dunningDay(cancelledAt)]).toEqual(['CANCELLED', 10]);
    expect(await shop.mail(customer.email)).toHaveLength(mailBefore + 6);
    await shop.assertBooksMatch();
  });

  test('Ctrl-C stops everything cleanly', async () => {
    const running = instance.services();
    expect(await paggo.interrupt()).toBe(0);
    expect(running()).toEqual([]);
    expect(readFileSync(instance.dataDir.path('logs', 'postgres.log'), 'utf8')).toContain(
      'database system is shut down',
    );
  });

  test('migrate reaches the embedded database while nothing runs', async () => {
    const migrate = instance.run('migrate');
    expect(await migrate.exited).toBe(0);
    expect(migrate.output()).toBe('The database is up to date.\n');
  });
});

test('a busy port gets one line', async () => {
  const instance = await placeInstance();
  const squatter = createServer().listen(instance.port, '127.0.0.1');
  onTestFinished(() => Promise.all([squatter.close(), instance.remove()]));
  await expectRefusal(instance.run('start'), `Port ${instance.port} is in use`);
});

test('a missing tool gets one line', async () => {
  const instance = await placeInstance();
  onTestFinished(() => instance.remove());
  const nothingInstalled = { PATH: instance.dataDir.root, PAGGO_CACHE_DIR: instance.dataDir.path('cache') };
  const DATABASE_URL = `postgresql://127.0.0.1:${await freePort()}/unused`;
  await expectRefusal(
    instance.run('start', { ...nothingInstalled, DATABASE_URL }),
    /Install Python 3 with pip/,
  );
});

test('--version prints the version', async () => {
  const paggo = spawnPaggo(['--version'], {});
  expect(await paggo.exited).toBe(0);
  expect(paggo.output()).toMatch(/^\d+\.\d+\.\d+\n$/);
});
