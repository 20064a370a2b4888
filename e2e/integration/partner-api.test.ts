import { execFile } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { promisify } from 'node:util';
import { createApi } from '@paggo/api';
import { EXAMPLES } from '@paggo/api/explorer/examples';
import { LIMITS, RATE_WITH_TOKEN, RATE_WITHOUT_TOKEN } from '@paggo/api/limits/limits';
import { SCOPES } from '@paggo/domain/accounts/actor';
import { createRateLimiter } from '@paggo/domain/platform/rate-limiter';
import { getIntrospectionQuery } from 'graphql';
import { pino } from 'pino';
import { afterAll, describe, expect, test } from 'vitest';
import { generateClient } from '../partner/generate.ts';
import { examplesIn, readPage, shapeOf } from '../partner/manual.ts';
import { graphqlClient } from '../support/graphql-client.ts';
import { startPaggo } from '../support/paggo.ts';
import { COURSE, MONTHLY_PLAN, newBuyer, ON_ORDER, openShop, TRIAL_PLAN } from '../support/shop.ts';

const paggo = await startPaggo();
afterAll(() => paggo.stop());

const ON_KEY = '... on CreatedApiKey { token apiKey { id } }';
const newKey = (shop, scopes) => shop.api.mutate('createApiKey', { name: 'Partner', scopes }, ON_KEY);
const codeOf = ({ errors }) => errors?.[0].extensions.code;
const repeat = (count, part) => Array.from({ length: count }, (_, index) => part(index)).join(' ');

describe('API keys', () => {
  test('a key works within its scopes, shows its last use, and stops when it is revoked', async () => {
    const shop = await openShop(paggo, { gateways: [] });
    const { token, apiKey } = await newKey(shop, ['orders:read']);
    const listed = async () =>
      (await shop.api.query('{ apiKeys { nodes { hint lastUsedAt revokedAt } } }')).apiKeys.nodes;
    expect(await listed()).toEqual([{ hint: token.slice(-4), lastUsedAt: null, revokedAt: null }]);

    const partner = graphqlClient(paggo.url, token);
    const ORDERS = '{ orders { nodes { id } } }';
    expect(await partner.query(ORDERS)).toEqual({ orders: { nodes: [] } });
    expect(codeOf(await partner.send('{ events { nodes { id } } }'))).toBe('FORBIDDEN');
    expect((await listed())[0].lastUsedAt).not.toBeNull();

    await shop.api.mutate('revokeApiKey', { apiKeyId: apiKey.id });
    expect(codeOf(await partner.send(ORDERS))).toBe('UNAUTHENTICATED');
  });

  test('a key cannot make one that may do more', async () => {
    const shop = await openShop(paggo, { gateways: [] });
    const partner = graphqlClient(paggo.url, (await newKey(shop, ['team:write'])).token);
    const refusal = await partner.attempt('createApiKey', { name: 'More', scopes: ['orders:write'] });
    expect(refusal.code).toBe('SCOPE_NOT_HELD');
  });
});

describe.concurrent('access', () => {
  const ACCESS =
    'query ($email: String!, $productId: ID!) { access(email: $email, productId: $productId) { granted until renews } }';
  const FOR_GOOD = { granted: true, until: null, renews: false };
  const NONE = { granted: false, until: null, renews: false };
  const until = (day, renews = true) => ({ granted: true, until: expect.stringContaining(day), renews });

  async function setUp(main) {
    const shop = await openShop(paggo, { at: '2031-01-10T15:00:00Z' });
    const customer = newBuyer();
    const product = await shop.product(main);
    return {
      shop,
      product,
      buy: (input = {}) => shop.buy(product, { customer, ...input }),
      access: async ({ id } = product) =>
        (await shop.api.query(ACCESS, { email: customer.email.toUpperCase(), productId: id })).access,
      refund: (orderId, input = {}) =>
        shop.api.mutate('refundOrder', { orderId, idempotencyKey: randomUUID(), ...input }),
      offer: (offers) =>
        shop.api.mutate(
          'setProductOffers',
          { productId: product.id, ...offers },
          '... on Product { bumps { id } }',
        ),
    };
  }

  test('a purchase, its bump and its upsell each last until they are refunded in full', async () => {
    const { shop, buy, access, refund, offer } = await setUp(COURSE);
    const [bump, upsell] = [await shop.product(), await shop.product()];
    const { bumps } = await offer({ bumps: [{ productId: bump.id }], upsell: { productId: upsell.id } });
    const granted = async () =>
      (await Promise.all([access(), access(bump), access(upsell)])).map((each) => each.granted);
    expect(await access()).toEqual(NONE);

    const { id, checkoutSessionId } = await buy({ bumpIds: [bumps[0].id] });
    expect(await access()).toEqual(FOR_GOOD);
    expect(await granted()).toEqual([true, true, false]);
    const shown = await shop.visitor.mutate('openUpsell', { checkoutSessionId }, '... on Upsell { id }');
    await shop.visitor.mutate(
      'acceptUpsell',
      { upsellId: shown.id, idempotencyKey: 'yes', method: 'CARD' },
      ON_ORDER,
    );

    const [, { id: lineId }] = (await shop.order(id, 'lines { id }')).lines;
    await refund(id, { lineId, amount: 1000 });
    expect(await granted()).toEqual([true, true, true]);
    await refund(id, { lineId });
    expect(await granted()).toEqual([true, false, true]);
    await refund(id);
    expect(await granted()).toEqual([false, false, true]);
  });

  test('a chargeback ends it only once it is lost', async ({ expect }) => {
    const { shop, buy, access } = await setUp(COURSE);
    const { id } = await buy();
    const [charge] = await shop.simulator.charges();
    for (const [body, status, expected] of [
      [{}, 'OPEN', FOR_GOOD],
      [{ outcome: 'lost' }, 'LOST', NONE],
    ]) {
      await shop.simulator.control(`/charges/${charge.id}/dispute`, body);
      await expect.poll(() => shop.order(id, 'disputes { status }')).toEqual({ disputes: [{ status }] });
      expect(await access()).toEqual(expected);
    }
  });

  test('a trial outlives the refund of its bump, and dunning keeps access until it cancels', async () => {
    const { shop, buy, access, refund, offer } = await setUp(TRIAL_PLAN);
    const bump = await shop.product({ name: 'Notes', price: { amount: 500, currency: 'USD' } });
    const { bumps } = await offer({ bumps: [{ productId: bump.id }] });
    const order = await buy({ bumpIds: [bumps[0].id] });
    expect(await access(bump)).toEqual(FOR_GOOD);
    await refund(order.id);
    expect([await access(), await access(bump)]).toEqual([until('2031-01-17'), NONE]);

    await shop.simulator.fault('decline-hard');
    await shop.advance({ days: 8 });
    expect(await access()).toEqual(until('2031-01-27'));
    await shop.advance({ days: 10 });
    expect(await access()).toEqual(NONE);
  });

  test('a pause lets the paid period run out', async () => {
    const { shop, buy, access } = await setUp(MONTHLY_PLAN);
    await shop.api.mutate('pauseSubscription', { subscriptionId: (await buy()).subscription.id });
    expect(await access()).toEqual(until('2031-02-10', false));
    await shop.advance({ days: 32 });
    expect(await access()).toEqual(NONE);
  });

  test('an upgrade moves it to the new product, and is the payment that it then rests on', async () => {
    const { shop, buy, access, refund, offer } = await setUp(MONTHLY_PLAN);
    const yearly = await shop.product({
      name: 'Year',
      price: { amount: 99900, currency: 'BRL' },
      billing: { cycle: 'YEARLY' },
    });
    await offer({ changesTo: [yearly.id] });
    const signUp = await buy();
    const input = { subscriptionId: signUp.subscription.id, productId: yearly.id };
    const { preview } = await shop.api.query(
      'query ($input: PlanChangePreviewInput!) { preview: planChangePreview(input: $input) { ... on PlanChangePreview { total { amount } } } }',
      { input },
    );
    const change = { ...input, idempotencyKey: 'up', expectedTotal: preview.total.amount };
    const { order } = await shop.api.mutate('changePlan', change, '... on PlanChange { order { id } }');
    await refund(signUp.id);
    expect([await access(), await access(yearly)]).toEqual([NONE, until('2032-01-10')]);
    await refund(order.id);
    expect(await access(yearly)).toEqual(NONE);

    await shop.advance();
    const { events } = await shop.api.query(
      '{ events(types: ["subscription.plan_changed"]) { nodes { payload } } }',
    );
    expect(events.nodes.map(({ payload }) => payload.data)).toMatchObject([
      { toProductId: yearly.id, subscription: { productId: yearly.id }, order: { kind: 'PLAN_CHANGE' } },
    ]);
  });

  test('a mistyped product is an error, not a silent no', async () => {
    const shop = await openShop(paggo, { gateways: [] });
    expect(codeOf(await shop.api.send(ACCESS, { email: 'a@example.com', productId: 'typo' }))).toBe(
      'NOT_FOUND',
    );
  });
});

describe('limits and errors', () => {
  const post = (body) =>
    fetch(`${paggo.url}/graphql`, { method: 'POST', headers: { 'content-type': 'application/json' }, body });
  const asking = (query, variables?) => JSON.stringify({ query, variables });
  const doubling = repeat(14, (n) => `fragment F${n} on Query { ...F${n + 1} ...F${n + 1} }`);

  test.each([
    ['BODY_TOO_LARGE', asking('{ signUpOpen }', { padding: 'x'.repeat(LIMITS.bodyBytes) })],
    ['PAGE_TOO_LARGE', asking('query ($n: Int) { orders(first: $n) { nodes { id } } }', { n: 101 })],
    [
      'QUERY_TOO_DEEP',
      asking(`{ order(id: "x") { ${'subscription { signUpOrder { '.repeat(8)} id ${'} } '.repeat(8)} } }`),
    ],
    [
      'QUERY_TOO_DEEP',
      `{"query":"{ signUpOpen }","variables":{"a":${'['.repeat(20_000)}${']'.repeat(20_000)}}}`,
    ],
    ['TOO_MANY_ALIASES', asking(`{ ${repeat(51, (n) => `a${n}: signUpOpen`)} }`)],
    [
      'QUERY_TOO_COSTLY',
      asking('{ subscriptions(first: 100) { nodes { orders(first: 100) { nodes { id } } } } }'),
    ],
    ['QUERY_TOO_LARGE', asking(`{ ${'signUpOpen '.repeat(6000)} }`)],
    ['QUERY_TOO_LARGE', asking(`{ ...F0 } ${doubling}`)],
    ['GRAPHQL_PARSE_FAILED', asking('{ orders {')],
    ['GRAPHQL_VALIDATION_FAILED', asking('{ nothing }')],
    ['BAD_REQUEST', '{"query": "{ signUpOpen'],
    ['BAD_REQUEST', `[${asking('{ signUpOpen }')}]`],
    ['BAD_REQUEST', 'null'],
    ['BAD_REQUEST', ''],
  ])('%s (%#) comes with a request id', async (code, body) => {
    const response = await post(body);
    const result = await response.json();
    expect([codeOf(result), result.data, Math.floor(response.status / 100)]).toEqual([code, undefined, 4]);
    expect(result.extensions.requestId).toBe(response.headers.get('x-request-id'));
  });

  test('real use fits: introspection, and a full page with its relations', async () => {
    const { api } = await openShop(paggo, { gateways: [] });
    expect(codeOf(await api.send(getIntrospectionQuery()))).toBeUndefined();
    const rich =
      'customer { id } product { id } lines { id } payments { id } refunds { id } subscription { product { id } }';
    expect(codeOf(await api.send(`{ orders(first: 100) { nodes { ${rich} } } }`))).toBeUndefined();
  });

  test('too many requests get 429, for that network alone', async () => {
    const limiter = createRateLimiter({ redis: null, log: paggo.deps.log, enabled: true });
    const { app } = await createApi({ ...paggo.deps, limiter }, {});
    const ask = (remoteAddress) =>
      app.inject({ method: 'POST', url: '/graphql', remoteAddress, body: { query: '{ __typename }' } });
    for (let used = 1; used < RATE_WITHOUT_TOKEN.times; used++)
      await limiter.take(RATE_WITHOUT_TOKEN, '2001:db8::1');

    expect((await ask('2001:db8::2')).statusCode).toBe(200);
    const refused = await ask('2001:db8::3');
    expect([refused.statusCode, codeOf(refused.json())]).toEqual([429, 'RATE_LIMITED']);
    expect(Number(refused.headers['retry-after'])).toBeGreaterThan(0);
    expect((await ask('2001:db8:0:1::1')).statusCode).toBe(200);
    await app.close();
  });

  test('a fault of ours is logged under the request id, and its SQL is not shown', async () => {
    const { token } = await openShop(paggo, { gateways: [] });
    const logged = [];
    const log = pino({}, { write: (line) => logged.push(JSON.parse(line)) });
    const db = paggo.deps.db.$extends({
      query: { event: { findMany: () => paggo.deps.db.$queryRaw`SELECT no_such_column` } },
    });
    const { app, execute } = await createApi({ ...paggo.deps, db, log }, {});
    const result = await execute(
      { query: '{ events { nodes { id } } }', token },
      { ip: '192.0.2.1', userAgent: null, requestId: 'r1' },
    );

    expect(result.errors).toEqual([
      {
        message: 'Something went wrong on our side.',
        path: ['events'],
        extensions: { code: 'INTERNAL_SERVER_ERROR' },
      },
    ]);
    expect(logged).toMatchObject([
      { requestId: 'r1', err: { message: expect.stringContaining('no_such_column') } },
    ]);
    await app.close();
  });
});

describe('the manual and the explorer', () => {
  const page = readPage('api.md');

  async function withSubscriber() {
    const shop = await openShop(paggo, { gateways: ['MERCADO_PAGO'] });
    const product = await shop.product(MONTHLY_PLAN);
    const order = await shop.buy(product);
    const { token } = await newKey(shop, SCOPES);
    const known = { email: order.customer.email, productId: product.id, orderId: order.id, key: 'first-try' };
    return { shop, token, known, partner: graphqlClient(paggo.url, token) };
  }

  test("the manual's examples give the answers that it shows", async () => {
    const { shop, token, known, partner } = await withSubscriber();
    const variables = { ...known, checkoutSessionId: await shop.checkout(await shop.product()) };
    const env = { PATH: process.env.PATH, PAGGO_URL: paggo.url, PAGGO_API_KEY: token };
    const examples = examplesIn(page);
    expect(examples).toHaveLength(8);
    for (const { language, code, answer } of examples) {
      const result =
        language === 'sh'
          ? JSON.parse((await promisify(execFile)('sh', ['-c', code], { env })).stdout)
          : await partner.send(code, variables);
      expect(result.errors, code).toBeUndefined();
      if (answer) expect(shapeOf(result), code).toEqual(shapeOf(answer));
    }
  });

  test('the manual lists every scope and limit', () => {
    const limits = [...Object.values(LIMITS), RATE_WITH_TOKEN.times, RATE_WITHOUT_TOKEN.times];
    const expected = [
      ...SCOPES.map((scope) => `\`${scope}\``),
      ...limits.map((limit) => `| ${limit.toLocaleString('en')} `),
    ];
    expect(expected.filter((text) => !page.includes(text))).toEqual([]);
  });

  test("the explorer's examples run", async () => {
    const { known, partner } = await withSubscriber();
    for (const { query, variables } of EXAMPLES) {
      const data = await partner.query(query, { ...variables, ...known });
      expect(Object.values(data)[0].code, query).toBeUndefined();
    }
  });
});

test('a client from GraphQL Code Generator sells, refunds and pages through orders', async () => {
  expect(await generateClient()).toEqual([]);
  const { sell } = await import('../partner/sell.ts');
  const shop = await openShop(paggo);
  const { token } = await newKey(shop, ['catalog:write', 'orders:read', 'orders:write', 'customers:read']);
  const cards = await Promise.all([0, 1, 2].map(() => shop.simulator.token()));

  const order = (index, status, amount) => ({
    status,
    refunded: { amount },
    customer: { email: `buyer-${index}@example.com` },
  });
  expect(await sell(paggo.url, token, cards)).toEqual([
    [order(2, 'APPROVED', 0), order(1, 'APPROVED', 0)],
    [order(0, 'REFUNDED', 1500)],
  ]);
  expect(await shop.assertBooksMatch()).toEqual([1500, 1500, 1500]);
});
