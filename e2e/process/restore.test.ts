import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { freePort } from '@paggo/cli/embedded/ports';
import S3rver from 's3rver';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { MONTHLY_PLAN, openShop } from '../support/shop.ts';
import { placeInstance, refusal } from './instance.ts';

const LISTING_GATEWAYS = ['STRIPE', 'MERCADO_PAGO', 'PAGARME', 'ASAAS'];
const LONG_AGO = 'paggo-sandbox-2020-01-01T000000.000Z.backup.gz';

let instance;
let paggo;
let storage;
let s3;
let folder;
let subscribers;
let pagBank;

async function subscribe(...gateways) {
  const shop = await openShop(instance, { gateways, at: '2031-01-10T15:00:00Z' });
  const { subscription } = await shop.buy(await shop.product(MONTHLY_PLAN));
  await shop.advance();
  return { shop, read: () => shop.subscription(subscription.id) };
}

const start = async () => {
  paggo = instance.run('start', { PAGGO_RATE_LIMITS: 'false' });
  await paggo.ready();
};
const statuses = async ({ read }) => (await read()).orders.map(({ status }) => status);

beforeAll(async () => {
  instance = await placeInstance();
  folder = instance.dataDir.folder('backups');
  const port = await freePort();
  const directory = instance.dataDir.folder('s3');
  storage = new S3rver({
    address: '127.0.0.1',
    port,
    directory,
    silent: true,
    configureBuckets: [{ name: 'safe' }],
  });
  await storage.run();
  s3 = {
    PAGGO_BACKUP_TO: 's3://safe/paggo',
    S3_ENDPOINT: `http://127.0.0.1:${port}`,
    S3_ACCESS_KEY_ID: 'S3RVER',
    S3_SECRET_ACCESS_KEY: 'S3RVER',
  };
  await start();
  [pagBank, ...subscribers] = await Promise.all([
    subscribe('PAGBANK', 'STRIPE'),
    ...LISTING_GATEWAYS.map((gateway) => subscribe(gateway)),
  ]);
});
afterAll(async () => {
  await storage.close();
  await instance.remove();
});

test('a backup removes the old ones, and no other file', async () => {
  writeFileSync(`${folder}/${LONG_AGO}`, '');
  writeFileSync(`${folder}/notes.txt`, '');
  expect(await instance.finish('backup')).toEqual({
    code: 0,
    output: expect.stringContaining('Removed 1 older'),
  });
  expect(readdirSync(folder).sort()).toEqual([
    'notes.txt',
    expect.stringMatching(/^paggo-sandbox-.*\.backup\.gz$/),
  ]);
});

test('a restore overwrites no data', async () => {
  expect(await instance.finish('restore')).toEqual(refusal('This database has data'));
});

describe('with two cycles paid after the backup, and then the disk lost', () => {
  beforeAll(async () => {
    expect(await instance.finish('backup', s3)).toMatchObject({ code: 0 });
    await Promise.all([pagBank, ...subscribers].map(({ shop }) => shop.advanceTo('2031-03-20T15:00:00Z')));
    await pagBank.shop.buy(
      await pagBank.shop.product({ name: 'Book', price: { amount: 1234, currency: 'USD' } }),
    );
    await paggo.interrupt();
    // The simulators stand for the gateways, so their data stays.
    for (const service of ['postgres', 'temporal'])
      rmSync(instance.dataDir.path(service), { recursive: true });
  });

  test('a restore without the key to the credentials is refused', async () => {
    const PAGGO_ENCRYPTION_KEYS = Buffer.alloc(32, 7).toString('base64');
    expect(await instance.finish('restore', { PAGGO_ENCRYPTION_KEYS })).toEqual(
      refusal("old installation's key"),
    );
  });

  test('a damaged backup loads nothing', async () => {
    const whole = readFileSync(`${folder}/${readdirSync(folder).sort().at(-1)}`);
    writeFileSync(instance.dataDir.path('cut.gz'), whole.subarray(0, -4));
    expect(await instance.finish(['restore', 'cut.gz'])).toEqual(refusal('No data was loaded'));
  });

  test('while the gateways do not answer, the restore is unfinished and nothing starts', async () => {
    const down = { SANDBOX_URL: `http://127.0.0.1:${await freePort()}` };
    expect(await instance.finish('restore', { ...s3, ...down })).toEqual(refusal('did not answer'));
    expect(await instance.finish('start')).toEqual(refusal('restore that is not finished'));
  });

  test('resumed, it records the renewals and names the sale that is lost', async () => {
    const { code, output } = await instance.finish(['restore', '--resume']);
    expect(code, output).toBe(0);
    expect(output).toContain(`now recorded: ${2 * LISTING_GATEWAYS.length}\n`);
    expect(output).toContain('in the admin: 1\n');
    expect(output).toMatch(/by hand: 1\n.*STRIPE +pi_\w+ +CARD +12.34 USD +paid\n/);
    await start();
  });

  test.each(LISTING_GATEWAYS.map((gateway, index) => [gateway, index]))(
    'billing at %s goes on, and charges no cycle again',
    async (_gateway, index) => {
      const { shop, read } = subscribers[index];
      await shop.advanceTo('2031-04-20T15:00:00Z');
      expect(await shop.assertBooksMatch()).toEqual(Array(4).fill(4990));
      const paidOn = (await read()).orders.map(({ paidAt }) => paidAt.slice(0, 10));
      expect(paidOn).toEqual(['2031-01-10', '2031-02-10', '2031-03-10', '2031-04-10']);
    },
  );

  test('PagBank cannot list payments, so its merchant settles each cycle in turn', async () => {
    const { shop, read } = pagBank;
    const [, ...renewals] = await shop.simulator.charges();
    expect(renewals).toHaveLength(2);
    for (const charge of renewals) {
      await shop.advance();
      const [payment] = (await read()).orders.at(-1).payments;
      expect(payment.status).toBe('UNKNOWN');
      await shop.api.mutate('settlePayment', { paymentId: payment.id, charged: true, gatewayId: charge.id });
    }
    await shop.advanceTo('2031-04-20T15:00:00Z');
    expect(await statuses(pagBank)).toEqual(Array(4).fill('APPROVED'));
    expect(await shop.simulator.charges()).toHaveLength(4);
  });

  test('a comparison since a given time needs Paggo stopped, and records nothing twice', async () => {
    const compare = (time) => instance.finish(['restore', '--since', time]);
    expect(await compare('yesterday')).toEqual(refusal('--since must be a past time'));
    expect(await compare('2020-01-01T00:00:00Z')).toEqual(refusal('Paggo is running'));
    await paggo.interrupt();
    expect((await compare('2020-01-01T00:00:00Z')).output).toMatch(/recorded: 0\n.*admin: 0\n.*by hand: 1\n/);
  });
});
