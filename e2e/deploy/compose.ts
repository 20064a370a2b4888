// `npm run check:compose`: docs/deploy.md's steps without Docker, in live mode, through a sale and a renewal.
import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { freePort } from '@paggo/cli/embedded/ports';
import { startSimulators } from '@paggo/cli/embedded/sandbox';
import { createPool } from '@paggo/db/pool';
import { graphqlClient } from '../support/graphql-client.ts';
import { spawnPaggo } from '../support/paggo-process.ts';
import { MONTHLY_PLAN, newBuyer, ON_ORDER } from '../support/shop.ts';
import { simulatorOf } from '../support/simulator.ts';
import { check, eventually, step } from './check.ts';
import { plainCompose } from './plain-compose.ts';
import { trustAuthority } from './trust.ts';

const OWNER = 'owner@example.com';

async function connectAsaas(api, url, sandboxUrl) {
  const simulatorUrl = `${sandboxUrl}/accounts/live`;
  const send = (address, method, body, headers = {}) =>
    fetch(address, {
      method,
      headers: { 'content-type': 'application/json', ...headers },
      body: JSON.stringify(body),
    });
  const opened = await send(simulatorUrl, 'PUT', {
    gateway: 'ASAAS',
    clockId: 'live',
    webhookUrl: `${url}/unused`,
  });
  const credentials = [
    { key: 'apiKey', value: (await opened.json()).credentials.apiKey.replace('_hmlg_', '_prod_') },
  ];
  const { account, generated } = await api.mutate(
    'addGatewayAccount',
    { gateway: 'ASAAS', credentials, switches: ['serverSideCards'] },
    '... on GatewaySetup { account { id webhookUrl } generated { value } }',
  );
  // The simulator has no panel to paste Paggo's token into, so this webhook is sent for it.
  const token = { 'asaas-access-token': generated[0].value };
  assert.equal(
    (await send(account.webhookUrl, 'POST', { id: 'evt_1', event: 'PAYMENT_CREATED' }, token)).status,
    200,
  );
  return simulatorOf({ id: account.id, simulatorUrl });
}

async function subscribe(visitor, product, simulator, customer) {
  const checkout = await visitor.mutate(
    'startCheckout',
    { productId: product.id },
    '... on CheckoutSession { id }',
  );
  const payment = { method: 'CARD', cardTokens: [await simulator.token()], idempotencyKey: randomUUID() };
  const order = await visitor.mutate(
    'pay',
    { ...payment, checkoutSessionId: checkout.id, customer },
    ON_ORDER,
  );
  assert.equal(order.status, 'APPROVED');
  return order.subscription;
}

async function goLive(compose, url, sandboxUrl) {
  const created = await step('paggo init creates the owner', () =>
    compose.exec('server', 'paggo', 'init', `--owner=${OWNER}`, '--shop=Test Shop'),
  );
  const visitor = graphqlClient(url);
  const signIn = { email: OWNER, password: created.match(/Password +(\w+)/)[1] };
  const api = graphqlClient(url, (await visitor.mutate('signIn', signIn, '... on SignIn { token }')).token);
  const simulator = await connectAsaas(api, url, sandboxUrl);
  const product = await api.mutate('createProduct', MONTHLY_PLAN, '... on Product { id checkoutUrl }');
  const customer = newBuyer();
  const mailCount = async () =>
    (await (await fetch(`${sandboxUrl}/mail?to=${customer.email}`)).json()).length;

  const subscription = await step('a sale through the proxy, with its e-mail', async () => {
    assert.equal((await fetch(product.checkoutUrl)).status, 200);
    const started = await subscribe(visitor, product, simulator, customer);
    await eventually(async () => assert.ok((await mailCount()) > 0));
    return started;
  });

  await step('a request waits for a server that restarts', async () => {
    let restarting = true;
    const restarted = compose.restart('server').finally(() => {
      restarting = false;
    });
    while (restarting) await api.query('{ products(first: 1) { nodes { id } } }');
    await restarted;
  });

  await step('a renewal', async () => {
    // A live installation has no way to move its clock, so the check writes the offset itself.
    const pool = createPool({ url: compose.environmentOf('server').DATABASE_URL });
    const offset = Date.parse(subscription.nextBillingAt) - Date.now();
    await pool.query('UPDATE merchants SET clock_offset_ms = $1', [offset]).finally(() => pool.end());
    await eventually(async () => {
      const { orders } = await api.query('{ orders(first: 5) { nodes { status } } }');
      assert.deepEqual(orders.nodes, Array(2).fill({ status: 'APPROVED' }));
    });
    const charges = (await simulator.charges()).map(({ status, amount }) => [status, amount]);
    assert.deepEqual(charges, Array(2).fill(['paid', MONTHLY_PLAN.price.amount]));
  });

  await step('a backup', () => compose.exec('backup', 'paggo', 'backup'));
  const checklist = await step('paggo doctor passes', () => compose.exec('server', 'paggo', 'doctor'));
  console.log(checklist);
  assert.match(checklist, /its last webhook arrived/);
}

await check(async (home) => {
  const { dataDir } = home;
  const url = `https://localhost:${await freePort()}`;
  const { SANDBOX_URL, SMTP_URL } = await startSimulators(home);
  const options = ['--docker', `--url=${url}`, `--smtp-url=${SMTP_URL}`, '--mail-from=billing@example.com'];
  const init = spawnPaggo(['init', ...options], {}, dataDir.root);
  assert.equal(await init.exited, 0, init.output());

  const authority = dataDir.path('caddy/pki/authorities/local/root.crt');
  const compose = await plainCompose(home, {
    NODE_OPTIONS: `--import=${new URL('simulated-asaas.js', import.meta.url)}`,
    ASAAS_SIMULATOR_URL: `${SANDBOX_URL}/asaas`,
    NODE_EXTRA_CA_CERTS: authority,
  });
  try {
    await compose.up();
    trustAuthority(authority);
    await step('Temporal runs on Postgres, and its set-up can be repeated', async () => {
      const cluster = await compose.exec(
        'temporal-namespace',
        'temporal',
        'operator',
        'cluster',
        'describe',
        '--detail',
      );
      assert.match(cluster, /postgres12/);
      for (const job of ['temporal-schema', 'temporal-namespace']) await compose.restart(job);
    });
    await goLive(compose, url, SANDBOX_URL);
  } catch (error) {
    console.error(compose.logs().join('\n'));
    throw error;
  }
});
