import { randomUUID } from 'node:crypto';
import { createPool } from '@paggo/db/pool';
import { afterAll, describe, expect, it } from 'vitest';
import { graphqlClient } from '../support/graphql-client.ts';
import { startPaggo } from '../support/paggo.ts';
import { COURSE, MONTHLY_PLAN, newBuyer, openShop } from '../support/shop.ts';

const paggo = await startPaggo();
afterAll(() => paggo.stop());

// 23:30 on 24 January in São Paulo, and already the 25th in UTC.
const shop = await openShop(paggo, { gateways: ['STRIPE', 'ASAAS'], at: '2031-01-25T02:30:00Z' });
const course = await shop.product();
const plan = await shop.product(MONTHLY_PLAN);
const joao = newBuyer({ name: 'João Conceição', email: 'joao@example.com', document: '012.345.678-90' });
const first = await shop.buy(course, { customer: joao });
await shop.advance({ hours: 1 });
const signUp = await shop.buy(plan, { customer: joao });
await shop.simulator.fault('decline-hard');
const declined = await shop.pay(course, { customer: newBuyer({ name: 'Zoë 100% Müller' }) });
const formula = await shop.buy(course, { customer: newBuyer({ name: '=1+1; "Li", 李' }) });
const boleto = await shop.pay(course, { method: 'BOLETO', customer: newBuyer({ name: 'Joaquim Lima' }) });
await shop.api.mutate('refundOrder', { orderId: first.id, amount: 1050, idempotencyKey: randomUUID() });
const newestFirst = [boleto, formula, declined, signUp, first].map(({ id }) => id);

const stranger = await openShop(paggo);

async function listed(list, filter, api = shop.api) {
  const type = `${list[0].toUpperCase()}${list.slice(1, -1)}Filter`;
  const data = await api.query(`query ($filter: ${type}) { ${list}(filter: $filter) { nodes { id } } }`, {
    filter,
  });
  return data[list].nodes.map(({ id }) => id);
}

async function customerOf(seller, order, fields = 'id') {
  return (await seller.order(order.id, `customer { ${fields} }`)).customer;
}

function download(file, token = shop.token) {
  return fetch(`${paggo.url}/api/exports/${file}`, {
    headers: token ? { authorization: `Bearer ${token}` } : {},
  });
}

describe('lists', () => {
  it('filters orders, with days in the time zone of the merchant', async () => {
    const { id: customerId } = await customerOf(shop, first);
    expect(await listed('orders', {})).toEqual(newestFirst);
    expect(await listed('orders', { status: 'DECLINED' })).toEqual([declined.id]);
    expect(await listed('orders', { method: 'BOLETO' })).toEqual([boleto.id]);
    expect(await listed('orders', { gateway: 'PAGARME' })).toEqual([]);
    expect(await listed('orders', { customerId })).toEqual([signUp.id, first.id]);
    expect(await listed('orders', { to: '2031-01-24' })).toEqual([first.id]);
    expect(await listed('orders', { from: '2031-01-25', customerId })).toEqual([signUp.id]);
    expect(await listed('subscriptions', { status: 'ACTIVE' })).toEqual([signUp.subscription.id]);
    expect(await listed('subscriptions', { status: 'PAUSED' })).toEqual([]);
    const { errors } = await shop.api.send('{ orders(filter: { from: "24/01/2031" }) { nodes { id } } }');
    expect(errors[0]).toMatchObject({ message: /^from: Use a date/, extensions: { code: 'INVALID_INPUT' } });
  });

  it('searches without regard to case or accents, and takes signs literally', async () => {
    const found = (search) => listed('orders', { search });
    for (const search of ['CONCEICAO joão', 'Joa\u0303o', ' JOAO@example.com ', '012.345.678-90'])
      expect(await found(search), search).toEqual([signUp.id, first.id]);
    expect(await found('jo')).toEqual([boleto.id, signUp.id, first.id]);
    for (const search of ['zoe muller', '100%']) expect(await found(search)).toEqual([declined.id]);
    expect(await found('"li",')).toEqual([formula.id]);
    for (const search of ['%', 'j_ao', 'jo%o', "o'; --", '\\'])
      expect(await found(search), search).toEqual([]);
    expect(await listed('customers', { search: 'conceiçao' })).toEqual([(await customerOf(shop, first)).id]);
    expect(await listed('subscriptions', { search: 'conceicao' })).toEqual([signUp.subscription.id]);
  });

  it("finds an order by any of its ids, but never another merchant's", async () => {
    const { payments } = await shop.order(signUp.id, 'payments { id gatewayId }');
    for (const search of [
      signUp.id.toUpperCase(),
      signUp.subscription.id,
      payments[0].id,
      payments[0].gatewayId,
    ]) {
      expect(await listed('orders', { search }), search).toEqual([signUp.id]);
      expect(await listed('orders', { search }, stranger.api)).toEqual([]);
    }
    const { id: customerId } = await customerOf(shop, first);
    expect(await listed('orders', { customerId }, stranger.api)).toEqual([]);
    expect(await listed('customers', { search: 'joao' }, stranger.api)).toEqual([]);
    expect(await stranger.api.query(`{ customer(id: "${customerId}") { id } }`)).toEqual({ customer: null });
    for (const mutation of ['updateCustomer', 'anonymiseCustomer'])
      expect((await stranger.api.attempt(mutation, { customerId })).code).toBe('NOT_FOUND');
  });

  it.each([null, 'example'])('pages forwards and back (search: %s)', async (search) => {
    const text = `query ($search: String, $first: Int, $after: String, $last: Int, $before: String) {
      orders(filter: { search: $search }, first: $first, after: $after, last: $last, before: $before) {
        nodes { id } pageInfo { hasNextPage hasPreviousPage startCursor endCursor } } }`;
    async function page(position) {
      const { orders } = await shop.api.query(text, { search, ...position });
      return { ids: orders.nodes.map(({ id }) => id), ...orders.pageInfo };
    }
    const one = await page({ first: 2 });
    const two = await page({ first: 2, after: one.endCursor });
    const three = await page({ first: 2, after: two.endCursor });
    expect([...one.ids, ...two.ids, ...three.ids]).toEqual(newestFirst);
    expect([one.hasNextPage, two.hasNextPage, three.hasNextPage]).toEqual([true, true, false]);
    expect(await page({ last: 2, before: three.startCursor })).toMatchObject({
      ids: two.ids,
      hasPreviousPage: true,
    });
    expect(await page({ last: 2, before: two.startCursor })).toMatchObject({
      ids: one.ids,
      hasPreviousPage: false,
    });
  });

  it('tells what happened to an order, and what its customer has spent', async () => {
    await shop.advance();
    const { timeline } = await shop.order(
      first.id,
      'timeline { type amount { amount } payment { id } messages { template } }',
    );
    expect(timeline).toEqual([
      {
        type: 'order.paid',
        amount: { amount: 9990 },
        payment: { id: first.payments[0].id },
        messages: [{ template: 'receipt' }],
      },
      { type: 'refund.requested', amount: { amount: 1050 }, payment: null, messages: [] },
      {
        type: 'order.refunded',
        amount: { amount: 1050 },
        payment: null,
        messages: [{ template: 'refunded' }],
      },
    ]);
    const sums = 'purchaseCount totalSpent { amount currency }';
    expect(await customerOf(shop, first, sums)).toEqual({
      purchaseCount: 2,
      totalSpent: [{ amount: 9990 - 1050 + 4990, currency: 'BRL' }],
    });
    expect(await customerOf(shop, declined, sums)).toEqual({ purchaseCount: 0, totalSpent: [] });
  });
});

describe('exports', () => {
  async function linesOf(file) {
    const bytes = Buffer.from(await (await download(file)).arrayBuffer());
    expect([...bytes.subarray(0, 3)]).toEqual([0xef, 0xbb, 0xbf]);
    return bytes.subarray(3).toString().trimEnd().split('\r\n');
  }

  it('writes the filtered list for English and for Brazilian Excel', async () => {
    const [heading, row, ...rest] = await linesOf('orders.csv?to=2031-01-24');
    expect(rest).toEqual([]);
    expect(heading).toMatch(/^Order,Created,Paid,Status,.*,Total,Received,Refunded,Charged back,Net,/);
    expect(row).toMatch(new RegExp(`^${first.id},2031-01-24 23:3\\d:\\d\\d,`));
    expect(row).toContain(",João Conceição,joao@example.com,012.345.678-90,'+5511912345678,");
    expect(row).toContain(',99.90,99.90,-10.50,0.00,89.40,');
    const [titulo, linha] = await linesOf('orders.csv?to=2031-01-24&language=pt');
    expect(titulo).toMatch(/^Pedido;Criado em;/);
    expect(linha).toContain(';99,90;99,90;-10,50;0,00;89,40;');
  });

  it("leaves a buyer's formula as text in CSV, and untouched in JSON", async () => {
    for (const language of ['en', 'pt'])
      expect((await linesOf(`orders.csv?search=${formula.id}&language=${language}`))[1]).toContain(
        `"'=1+1; ""Li"", 李"`,
      );
    const response = await download('orders.json');
    expect(response.headers.get('content-disposition')).toBe('attachment; filename="orders-2031-01-25.json"');
    const orders = await response.json();
    expect(orders.map(({ id }) => id)).toEqual(newestFirst);
    expect(orders[1].name).toBe('=1+1; "Li", 李');
    expect(orders[4]).toMatchObject({
      paidAt: first.paidAt,
      total: 9990,
      refunded: -1050,
      net: 8940,
      coupon: null,
    });
  });

  it('exports subscriptions and customers, and an empty list', async () => {
    const read = async (file, token?) => (await download(file, token)).json();
    expect(await read('subscriptions.json')).toMatchObject([{ id: signUp.subscription.id, mrr: 4990 }]);
    expect(await read('customers.json?search=joao')).toMatchObject([
      { purchases: 2, spentBRL: 13930, city: 'São Paulo' },
    ]);
    expect((await linesOf('customers.csv?search=joao'))[1]).toContain(",SP,'01310100,");
    expect(await read('orders.json', stranger.token)).toEqual([]);
  });

  it('is authorised as GraphQL is, and names what it refuses', async () => {
    const keyWith = async (...scopes) =>
      (
        await shop.api.mutate(
          'createApiKey',
          { name: 'Accountant', scopes },
          '... on CreatedApiKey { token }',
        )
      ).token;
    async function answer(file, token?) {
      const response = await download(file, token);
      return response.ok ? 'ok' : `${response.status} ${(await response.json()).errors[0].message}`;
    }
    const both = await keyWith('orders:read', 'customers:read');
    expect(await answer('orders.csv', both)).toBe('ok');
    const { auditLog } = await shop.api.query('{ auditLog(first: 1) { nodes { action actorName } } }');
    expect(auditLog.nodes).toEqual([{ action: 'exportOrders', actorName: 'Accountant' }]);
    expect(await answer('subscriptions.csv', both)).toMatch(/^403 .* subscriptions:read/);
    expect(await answer('orders.csv', await keyWith('orders:read'))).toMatch(/^403 .* customers:read/);
    expect(await answer('orders.csv', null)).toMatch(/^401/);
    expect(await answer('orders.xls')).toMatch(/^404/);
    expect(await answer('orders.csv?status=PAID')).toMatch(/^400 status/);
    expect(await answer('orders.csv?stauts=APPROVED')).toMatch(/^400 .*stauts/);
    const { id: customerId } = await customerOf(shop, first);
    for (const mutation of ['updateCustomer', 'anonymiseCustomer']) {
      const text = `mutation { ${mutation}(input: { customerId: "${customerId}" }) { __typename } }`;
      expect((await graphqlClient(paggo.url, both).send(text)).errors[0].extensions.code).toBe('FORBIDDEN');
    }
  });
});

describe('a customer', () => {
  it('is edited field by field, and mail follows the new address', async () => {
    const order = await stranger.buy(await stranger.product(MONTHLY_PLAN));
    const other = await stranger.buy(await stranger.product());
    const { id: customerId } = await customerOf(stranger, order);
    const edit = (input) =>
      stranger.api.attempt(
        'updateCustomer',
        { customerId, ...input },
        '... on Customer { email name phone document address { city } }',
      );
    expect((await edit({ email: other.customer.email.toUpperCase() })).code).toBe('EMAIL_TAKEN');
    expect((await edit({ document: '111.111.111-11', name: ' ' })).fields.map(({ path }) => path)).toEqual([
      'name',
      'document',
    ]);
    expect(await edit({ email: 'Moved@Example.com', phone: null })).toMatchObject({
      email: 'moved@example.com',
      name: 'Test Buyer',
      phone: null,
      document: '12345678909',
      address: { city: 'São Paulo' },
    });
    await stranger.advance({ days: 32 });
    expect((await stranger.mail('moved@example.com')).at(-1).text).toContain('49');
  });

  it('is erased from every table, and the amounts stay', async () => {
    const person = newBuyer({
      name: 'Erasme Quintanilha',
      document: '529.982.247-25',
      phone: '(21) 99876-1234',
    });
    person.address.street = 'Rua Esquecida';
    const seller = await openShop(paggo, { gateways: ['PAGARME'] });
    const order = await seller.buy(await seller.product(MONTHLY_PLAN), { customer: person });
    const { id: customerId } = await customerOf(seller, order);
    const erase = () =>
      seller.api.attempt(
        'anonymiseCustomer',
        { customerId },
        '... on Customer { name savedCards { id } totalSpent { amount } }',
      );
    expect((await erase()).code).toBe('SUBSCRIPTION_RUNNING');
    const cancel = {
      subscriptionId: order.subscription.id,
      immediately: true,
      reason: 'Quintanilha moved away',
    };
    await seller.api.mutate('cancelSubscription', cancel);
    await seller.pay(await seller.product(COURSE), { method: 'PIX', customer: person });
    expect((await erase()).code).toBe('PAYMENT_IN_PROGRESS');
    await seller.advance({ days: 2 });

    const pool = createPool({ url: paggo.databaseUrl });
    async function tablesThatKnowThem() {
      const traces = [
        'quintanilha',
        person.email,
        '52998224725',
        '998761234',
        'esquecida',
        order.accessKey,
      ].join('|');
      const { rows } = await pool.query(
        `SELECT tablename FROM pg_tables WHERE schemaname = 'public'
           AND query_to_xml(format('SELECT * FROM %I', tablename), false, false, '')::text ~* $1`,
        [traces],
      );
      return rows.map(({ tablename }) => tablename);
    }
    expect(await tablesThatKnowThem()).toEqual(
      expect.arrayContaining(['customers', 'orders', 'subscriptions']),
    );
    const erased = { name: 'Anonymised', savedCards: [], totalSpent: [{ amount: 4990 }] };
    expect(await erase()).toMatchObject(erased);
    expect(await erase()).toMatchObject(erased);
    expect(await tablesThatKnowThem()).toEqual([]);
    await pool.end();

    expect((await seller.api.attempt('updateCustomer', { customerId, name: 'Back' })).code).toBe(
      'CUSTOMER_ERASED',
    );
    await seller.api.mutate('refundOrder', { orderId: order.id, amount: 990, idempotencyKey: randomUUID() });
    await seller.assertBooksMatch();
  });
});

describe('a long list', () => {
  /** Copies of a declined order, all of one instant, so that only their ids order them. */
  const COPIES = 1100;

  it('is exported whole across batches', async () => {
    await paggo.restart({ worker: false });
    await paggo.deps.db.$executeRaw`
      INSERT INTO orders SELECT copy.* FROM orders o, generate_series(1, ${COPIES}::int) n, jsonb_populate_record(o,
        jsonb_build_object('id', o.id || n, 'access_key', o.access_key || n, 'checkout_session_id', null)) copy
      WHERE o.id = ${declined.id}`;
    const exported = await (await download('orders.json?search=muller')).json();
    expect(new Set(exported.map(({ id }) => id)).size).toBe(COPIES + 1);
    expect(exported).toHaveLength(COPIES + 1);
  });
});
