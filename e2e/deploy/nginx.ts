// `npm run check:nginx`: the files in deploy/, under real Nginx and PM2, drop no request during a reload.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { acceptsConnections, freePort } from '@paggo/cli/embedded/ports';
import { runService } from '@paggo/cli/embedded/service-process';
import { packageRoot } from '@paggo/cli/package-root';
import example from '../../deploy/pm2.config.cjs';
import { cleanEnvironment, spawnPaggo } from '../support/paggo-process.ts';
import { openShop } from '../support/shop.ts';
import { check, eventually, requireProgram, run, step } from './check.ts';
import { trustAuthority } from './trust.ts';

const VISITOR = '203.0.113.9';

function rewritten(file, replacements) {
  return Object.entries(replacements).reduce(
    (text, [theirs, ours]) => {
      assert.ok(text.includes(theirs), `${file} no longer has "${theirs}".`);
      return text.replaceAll(theirs, ours);
    },
    readFileSync(`${packageRoot}/deploy/nginx/${file}`, 'utf8'),
  );
}

async function startNginx(home, ports) {
  const { root } = home.dataDir;
  const certificate =
    'req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=localhost -keyout privkey.pem -out fullchain.pem';
  await run('openssl', [...certificate.split(' '), '-addext', 'subjectAltName=DNS:localhost'], { cwd: root });
  trustAuthority(`${root}/fullchain.pem`);
  // This check plays Cloudflare's part, from 127.0.0.1.
  home.dataDir.write('cloudflare.conf', rewritten('cloudflare.conf', { '104.16.0.0/13': '127.0.0.1' }));
  const site = rewritten('paggo.conf', {
    'listen 80': `listen 127.0.0.1:${ports.http}`,
    'listen 443': `listen 127.0.0.1:${ports.https}`,
    'listen [::]': '# listen [::]',
    '127.0.0.1:4600': `127.0.0.1:${ports.paggo}`,
    '/etc/letsencrypt/live/pay.example.com': root,
    '# include /etc/nginx/snippets': `include ${root}`,
    'pay.example.com': 'localhost',
  });
  const folders = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (kind) => `${kind}_temp_path ${root}/${kind};`,
  );
  const user = process.getuid() === 0 ? 'user root;' : '';
  home.dataDir.write(
    'nginx.conf',
    `${user} daemon off; pid nginx.pid; events {} http { ${folders.join(' ')}\n${site}\n}`,
  );
  await runService(home, {
    name: 'nginx',
    command: requireProgram('nginx', 'Install it from your distribution.'),
    args: ['-p', root, '-c', 'nginx.conf', '-e', 'stderr'],
    cwd: root,
    isReady: () => acceptsConnections(ports.https),
  });
}

async function startPm2({ dataDir, teardown }) {
  const program = requireProgram('pm2', 'Run `npm install --global pm2`.');
  const env = { ...cleanEnvironment(), PM2_HOME: dataDir.folder('pm2'), PM2_DISABLE_VERSION_CHECK: 'true' };
  const pm2 = (...args) => run(program, args, { cwd: dataDir.root, env });
  const apps = [];
  for (const app of example.apps)
    apps.push({ ...app, cwd: dataDir.root, env: app.env && { PAGGO_METRICS_PORT: await freePort() } });
  dataDir.write('pm2.json', JSON.stringify({ apps }));
  teardown.add(() => pm2('kill'));
  await pm2('start', 'pm2.json');
  return pm2;
}

await check(async (home) => {
  const { dataDir, teardown } = home;
  const ports = { http: await freePort(), https: await freePort(), paggo: await freePort() };
  const url = `https://localhost:${ports.https}`;
  const settings = `PORT=${ports.paggo} PUBLIC_URL=${url} PAGGO_TRUSTED_PROXIES=loopback PAGGO_RATE_LIMITS=false LOG_LEVEL=info`;
  dataDir.write('.env', settings.replaceAll(' ', '\n'));
  await step('Nginx starts', () => startNginx(home, ports));
  // The simulators deliver their webhooks through Nginx too.
  const sandbox = spawnPaggo(
    ['sandbox'],
    { NODE_EXTRA_CA_CERTS: dataDir.path('fullchain.pem') },
    dataDir.root,
  );
  teardown.add(() => sandbox.interrupt());
  await sandbox.ready();
  const pm2 = await step('PM2 starts two servers, a worker and the backups', () => startPm2(home));
  const processes = async () => JSON.parse(await pm2('jlist'));
  await eventually(async () => assert.equal((await fetch(`${url}/ready`)).status, 200));
  const shop = await openShop({ url });
  const product = await shop.product();

  await step("HTTP leads to HTTPS, and Paggo sees the buyer's address", async () => {
    const plain = await fetch(`http://127.0.0.1:${ports.http}/c/x`, { redirect: 'manual' });
    assert.equal(plain.headers.get('location'), 'https://127.0.0.1/c/x');
    const headers = { 'cf-connecting-ip': VISITOR, 'x-forwarded-for': '198.51.100.1' };
    const page = await fetch(product.checkoutUrl, { headers });
    assert.equal(page.status, 200);
    assert.ok(page.headers.has('strict-transport-security'));
    const logs = (await processes()).map(({ pm2_env }) => pm2_env.pm_out_log_path);
    await eventually(() => {
      const lines = logs.flatMap((file) => readFileSync(file, 'utf8').split('\n'));
      assert.equal(
        JSON.parse(lines.find((line) => line.includes(page.headers.get('x-request-id')))).ip,
        VISITOR,
      );
    });
  });

  const before = (await processes()).map(({ pid }) => pid);
  let reloading = true;
  async function repeat(request) {
    let count = 0;
    for (; reloading; count++) await request();
    return count;
  }
  const [purchases, pages] = await Promise.all([
    repeat(() => shop.buy(product)),
    repeat(async () => {
      const page = await fetch(product.checkoutUrl);
      assert.equal(page.status, 200, await page.text());
    }),
    step('pm2 reload', () => pm2('reload', 'pm2.json')).finally(() => {
      reloading = false;
    }),
  ]);
  await step(`${purchases} purchases and ${pages} pages during the reload, and none failed`, async () => {
    const after = await processes();
    assert.deepEqual(
      after.map(({ pid, pm2_env }) => [pm2_env.status, before.includes(pid)]),
      Array(4).fill(['online', false]),
    );
    assert.equal((await shop.assertBooksMatch()).length, purchases);
  });
  await step('Each server and the worker has its metrics again', async () => {
    const { apps } = JSON.parse(dataDir.read('pm2.json'));
    for (const port of apps.flatMap(({ env }) => env?.PAGGO_METRICS_PORT ?? []))
      await eventually(async () =>
        assert.equal((await fetch(`http://127.0.0.1:${port}/metrics`)).status, 200),
      );
  });
});
