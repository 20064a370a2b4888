import { existsSync, readFileSync, statSync } from 'node:fs';
import { parseEnv } from 'node:util';
import { freePort } from '@paggo/cli/embedded/ports';
import { startPostgres } from '@paggo/cli/embedded/postgres';
import { scratchHome } from '@paggo/cli/embedded/scratch-home';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { graphqlClient } from '../support/graphql-client.ts';
import { placeInstance, refusal } from './instance.ts';

const home = scratchHome();
const instance = await placeInstance();
afterAll(() => instance.remove().finally(() => home.teardown.run()));

const down = `127.0.0.1:${await freePort()}`;
const SITE = [
  `--url=${instance.url}/`,
  `--smtp-url=smtp://me:pa$$word@${down}`,
  '--mail-from=billing@example.com',
];
const SERVICES = [
  `--database-url=${await startPostgres(home, { fsync: 'off' })}`,
  `--temporal-address=${down}`,
];
const envFile = instance.dataDir.path('.env');

test.each([
  [SITE, 'Add --database-url'],
  [[...SITE, ...SERVICES, '--url=pay.example.com'], 'PUBLIC_URL must be a URL'],
  [[...SITE, ...SERVICES, `--smtp-url=smtp://it's@${down}`], 'cannot hold a single quote'],
])('init writes nothing when a setting is wrong (%#)', async (options, message) => {
  expect(await instance.finish(['init', ...options])).toEqual(refusal(message));
  expect(existsSync(envFile)).toBe(false);
});

test('init for Docker writes private settings, with secrets of their own', async () => {
  const other = await placeInstance();
  onTestFinished(() => other.remove());
  expect(await other.finish(['init', '--docker', ...SITE])).toMatchObject({ code: 0 });
  expect(statSync(other.dataDir.path('.env')).mode & 0o777).toBe(0o600);
  const settings = parseEnv(other.dataDir.read('.env'));
  expect(settings).toMatchObject({
    PAGGO_MODE: 'live',
    PUBLIC_URL: instance.url,
    SMTP_URL: `smtp://me:pa$$word@${down}`,
  });
  expect(settings.POSTGRES_PASSWORD).toMatch(/^[0-9a-f]{48}$/);
  expect(settings.REDIS_PASSWORD).not.toBe(settings.POSTGRES_PASSWORD);
});

test('init keeps its settings when it is repeated, and makes one owner, who can sign in', async () => {
  const init = (owner) =>
    instance.finish(['init', ...SITE, ...SERVICES, '--shop=Test Shop', `--owner=${owner}`]);
  expect(await init('nobody')).toEqual(refusal('--owner: '));
  const written = readFileSync(envFile, 'utf8');
  const [, password] = (await init('owner@example.com')).output.match(/Password +(\w+)/);
  expect((await init('other@example.com')).output).toContain('has an owner already');
  expect(readFileSync(envFile, 'utf8')).toBe(written);

  await instance.run('serve').ready();
  await graphqlClient(instance.url).mutate('signIn', { email: 'owner@example.com', password });
});

test('the doctor names all that is missing, and no password', async () => {
  const { code, output } = await instance.finish('doctor', { REDIS_URL: `redis://${down}` });
  const subjects = (level) =>
    [...output.matchAll(new RegExp(`^${level} +(\\w+)`, 'gm'))].map(([, subject]) => subject);
  expect(subjects('ok')).toEqual(['Settings', 'Postgres', 'Migrations', 'Owner']);
  expect(subjects('fail')).toEqual([
    'Address',
    'Temporal',
    'Redis',
    'Mail',
    'Gateways',
    'Products',
    'Backup',
  ]);
  expect(output).toContain('has no TLS');
  expect(output).not.toContain('pa$$word');
  expect(code).toBe(1);
});
