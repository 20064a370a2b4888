import { once } from 'node:events';
import { createServer } from 'node:http';
import { mayConnectTo, objectionTo } from '@paggo/domain/webhooks/address-guard';
import { expect, onTestFinished, test } from 'vitest';
import { createWebhookSender } from '../src/clients/webhook-sender.ts';

/** Every name and address that a request is aimed at here leads to this server. */
async function serve(answer = (response) => response.end('ok')) {
  const seen = { connections: 0, paths: [] };
  const server = createServer((request, response) => {
    seen.paths.push(request.url);
    answer(response);
  }).on('connection', () => seen.connections++);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  return { seen, port: server.address().port };
}

const resolve = async () => [{ address: '127.0.0.1', family: 4 }];
const post = (options, url) =>
  createWebhookSender({ resolve, ...options }).post({ url, headers: {}, body: '{}' });

test.each(['hooks.test', '127.0.0.1', '0x7f.1', '2130706433', '[::ffff:127.0.0.1]'])(
  'a live installation opens no connection to loopback written as %s',
  async (host) => {
    const { seen, port } = await serve();
    expect(await post({ mode: 'live' }, `http://${host}:${port}/`)).toEqual({
      status: null,
      failure: 'The address is internal, so nothing was sent.',
    });
    expect(seen.connections).toBe(0);
  },
);

test('a request connects to the address that was judged, with one look-up', async () => {
  const { port } = await serve();
  const asked = [];
  const noting = (name) => {
    asked.push(name);
    return resolve();
  };
  expect(await post({ mode: 'sandbox', resolve: noting }, `http://hooks.test:${port}/`)).toEqual({
    status: 200,
    body: 'ok',
  });
  expect(asked).toEqual(['hooks.test']);
});

test('a redirect is an answer, and is not followed', async () => {
  const { seen, port } = await serve((response) => response.writeHead(307, { location: '/moved' }).end());
  expect((await post({ mode: 'sandbox' }, `http://hooks.test:${port}/first`)).status).toBe(307);
  expect(seen.paths).toEqual(['/first']);
});

test('silence is a failure, and of an endless answer only the start is kept', async () => {
  const silent = await serve(() => {});
  const { failure } = await post({ mode: 'sandbox', timeoutMs: 50 }, `http://hooks.test:${silent.port}/`);
  expect(failure).toMatch(/^No answer came/);

  const endless = await serve((response) => response.write(`\0${'x'.repeat(5000)}`));
  expect(await post({ mode: 'sandbox' }, `http://hooks.test:${endless.port}/`)).toEqual({
    status: 200,
    body: `\uFFFD${'x'.repeat(1999)}`,
  });
});

test.each([
  ['8.8.8.8', true, true],
  ['2606:4700::1', true, true],
  ['10.0.0.1', false, true],
  ['172.16.0.1', false, true],
  ['192.168.0.1', false, true],
  ['100.64.0.1', false, true],
  ['::1', false, true],
  ['fd00::1', false, true],
  ['::ffff:10.0.0.1', false, true],
  ['169.254.1.1', false, false],
  ['fe80::1', false, false],
  ['0.0.0.0', false, false],
  ['224.0.0.1', false, false],
  ['64:ff9b::a00:1', false, false],
  ['2002:a00:1::', false, false],
])('the rule, which connects to nothing, judges %s: live %s, sandbox %s', (address, live, sandbox) => {
  expect([mayConnectTo('live', address), mayConnectTo('sandbox', address)]).toEqual([live, sandbox]);
});

test('what can be told from a URL alone is said when it is saved', () => {
  const objection = (url) => objectionTo('live', new URL(url));
  expect(objection('https://hooks.test/paggo')).toBeNull();
  expect(objection('http://hooks.test/')).toMatch(/https/);
  expect(objection('https://app.localhost./')).toMatch(/public/);
  expect(objection('https://user:password@hooks.test/')).toMatch(/password/);
});
