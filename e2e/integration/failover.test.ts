import { adapterFor, configOf } from '@paggo/domain/gateways/connection';
import { afterAll, describe, expect, test } from 'vitest';
import { chargeRequest, newCard } from '../support/adapter-calls.ts';
import { startPaggo } from '../support/paggo.ts';
import { COURSE, MONTHLY_PLAN, newBuyer, openShop } from '../support/shop.ts';
import { GOOD_CARD } from '../support/simulator.ts';

const paggo = await startPaggo();
afterAll(() => paggo.stop());

const attempts = (order) => order.payments.map((payment) => `${payment.gateway} ${payment.status}`);
const twoGateways = () => openShop(paggo, { gateways: ['STRIPE', 'PAGARME'] });
const accountOf = ({ id }) => paggo.deps.db.gatewayAccount.findUniqueOrThrow({ where: { id } });

async function routingOf(shop, order) {
  const { payments } = await shop.order(order.id, 'payments { routing { reason } }');
  return payments.map((payment) => payment.routing.map((note) => note.reason));
}

describe.concurrent('failover', () => {
  test('with the first gateway unavailable, a sale and a renewal go through the second with one charge each', async () => {
    const shop = await twoGateways();
    await shop.simulator.fault('unavailable', 99);
    const order = await shop.buy(await shop.product(MONTHLY_PLAN));
    await shop.advance({ days: 32 });

    const { orders } = await shop.subscription(order.subscription.id);
    expect(orders.map(attempts)).toEqual(Array(2).fill(['STRIPE UNAVAILABLE', 'PAGARME APPROVED']));
    expect(await routingOf(shop, order)).toEqual([
      ['priority', 'lower_priority'],
      ['already_tried', 'failover'],
    ]);
    expect(await shop.assertBooksMatch()).toEqual([4990, 4990]);
  });

  test.each(['MERCADO_PAGO', 'PAGBANK', 'ASAAS', 'PAGARME'])(
    'a card that paid at Stripe renews at %s when Stripe cannot',
    async (second) => {
      const shop = await openShop(paggo, { gateways: ['STRIPE', second] });
      const order = await shop.buy(await shop.product(MONTHLY_PLAN));
      await shop.simulator.fault('unavailable', 99);
      await shop.advance({ days: 32 });

      const { orders } = await shop.subscription(order.subscription.id);
      expect(orders.map(attempts)).toEqual([
        ['STRIPE APPROVED'],
        ['STRIPE UNAVAILABLE', `${second} APPROVED`],
      ]);
      await shop.assertBooksMatch();
    },
  );

  test('follows a soft decline, and never a hard one', async () => {
    const shop = await twoGateways();
    const product = await shop.product();
    await shop.simulator.fault('decline-soft');
    expect(attempts(await shop.pay(product))).toEqual(['STRIPE DECLINED', 'PAGARME APPROVED']);
    await shop.simulator.fault('decline-hard');
    expect(attempts(await shop.pay(product))).toEqual(['STRIPE DECLINED']);
  });

  test('needs a token for a card, and none for a Pix', async () => {
    const shop = await twoGateways();
    const product = await shop.product();
    await shop.simulator.fault('unavailable', 2);
    const byCard = await shop.pay(product, { cardTokens: [await shop.simulator.token()] });
    expect([byCard.status, attempts(byCard)]).toEqual(['DECLINED', ['STRIPE UNAVAILABLE']]);
    expect(attempts(await shop.pay(product, { method: 'PIX' }))).toEqual([
      'STRIPE UNAVAILABLE',
      'PAGARME PENDING',
    ]);
  });

  test.each(['MERCADO_PAGO', 'ASAAS', 'PAGARME'])(
    'a request that reaches %s after it was given up is recorded and sent back',
    async (gateway) => {
      const shop = await openShop(paggo, { gateways: [gateway] });
      const product = await shop.product();
      await shop.simulator.fault('drop-before-charge', 99);
      const { id, payments, checkoutSessionId, customer } = await shop.pay(product);
      await shop.advance({ minutes: 30 });
      await shop.simulator.fault('drop-before-charge', 0);
      await shop.buy(product, { checkoutSessionId, customer });

      await shop.simulator.fault('webhook-early');
      const late = chargeRequest(newCard(await shop.simulator.token()), {
        paymentId: payments[0].id,
        now: await shop.now(),
      });
      await adapterFor(paggo.deps, await accountOf(shop.simulator)).charge(late);
      await shop.advance({ minutes: 1 });

      expect(await shop.order(id)).toMatchObject({ status: 'APPROVED', refunded: { amount: 0 } });
      expect((await shop.simulator.charges()).map((charge) => charge.refunded)).toEqual([0, 9990]);
      await shop.assertBooksMatch();
    },
  );
});

describe.concurrent('3-D Secure', () => {
  const CHALLENGED = '4000002500003155';

  test.each(['STRIPE', 'MERCADO_PAGO'])(
    'at %s, a failed challenge takes nothing, and a passed one starts a subscription that renews',
    async (gateway) => {
      const shop = await openShop(paggo, { gateways: [gateway] });
      const product = await shop.product(MONTHLY_PLAN);
      const answer = async (ok) => {
        const order = await shop.pay(product, { card: CHALLENGED });
        expect(attempts(order)).toEqual([`${gateway} PENDING`]);
        await shop.simulator.control(`/charges/${(await shop.simulator.charges()).at(-1).id}/authenticate`, {
          ok,
        });
        await shop.advance({ minutes: 1 });
        return shop.order(order.id, 'status payments { declineClass }');
      };
      expect(await answer(false)).toEqual({
        status: 'DECLINED',
        payments: [{ declineClass: 'AUTHENTICATE' }],
      });
      expect((await answer(true)).status).toBe('APPROVED');
      await shop.advance({ days: 32 });
      expect(await shop.assertBooksMatch()).toEqual([4990, 4990]);
    },
  );

  test.each(['STRIPE', 'MERCADO_PAGO'])(
    'at %s, a challenge that the buyer leaves is ended before another card is charged',
    async (gateway) => {
      const shop = await openShop(paggo, { gateways: [gateway] });
      const product = await shop.product();
      const { checkoutSessionId, customer } = await shop.pay(product, { card: CHALLENGED });
      await shop.buy(product, { checkoutSessionId, customer });
      expect((await shop.simulator.charges()).map((charge) => charge.status)).toEqual(['cancelled', 'paid']);
    },
  );

  test('at PagBank, the card is charged with the authentication that its browser script made', async () => {
    const shop = await openShop(paggo, { gateways: ['PAGBANK'] });
    const product = await shop.product();
    const bare = await shop.pay(product, { card: CHALLENGED });
    expect((await shop.order(bare.id, 'payments { declineClass }')).payments).toEqual([
      { declineClass: 'AUTHENTICATE' },
    ]);

    const account = await accountOf(shop.simulator);
    const session = new URLSearchParams(await adapterFor(paggo.deps, account).browserSession());
    const card = await shop.simulator.token(CHALLENGED);
    const started = await fetch(
      `${configOf(paggo.deps, account).baseUrl}/checkout-sdk/authentications?${session}`,
      {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body: JSON.stringify({
          customer: bare.customer,
          amount: { value: 9990, currency: 'BRL' },
          paymentMethod: { type: 'CREDIT_CARD', card: { encrypted: card.token } },
        }),
      },
    );
    const { id } = await started.json();
    await shop.simulator.control(`/charges/${id}/authenticate`, { ok: true });
    await shop.buy(product, { cardTokens: [{ ...card, token: `${card.token}~${id}` }] });
    expect(await shop.assertBooksMatch()).toEqual([9990]);
  });
});

describe.concurrent('a dispute entered by hand', () => {
  test('is booked once, within what the payment holds, and only where the gateway does not report it', async () => {
    const shop = await twoGateways();
    const atStripe = await shop.buy(await shop.product());
    const order = await shop.buy(await shop.product({ ...COURSE, preferredGateway: 'PAGARME' }));
    const enter = (input, { api } = shop) =>
      api.attempt(
        'recordDispute',
        { paymentId: order.payments[0].id, status: 'OPEN', ...input },
        '... on Order { disputes { status amount { amount } } }',
      );

    expect(await enter({ paymentId: atStripe.payments[0].id })).toMatchObject({
      code: 'DISPUTES_ARE_REPORTED',
    });
    expect(await enter({}, await openShop(paggo))).toMatchObject({ code: 'NOT_FOUND' });
    expect(await enter({ amount: 9991 })).toMatchObject({ code: 'DISPUTE_TOO_LARGE' });
    await Promise.all([enter({ amount: 5000 }), enter({ amount: 5000 })]);
    expect(await enter({ amount: 4000 })).toMatchObject({ code: 'DISPUTE_AMOUNT_FIXED' });
    expect((await enter({ status: 'WON' })).disputes).toEqual([{ status: 'WON', amount: { amount: 5000 } }]);
    expect(await enter({ status: 'LOST' })).toMatchObject({ code: 'DISPUTE_CLOSED' });
  });
});

describe.concurrent('secrets', () => {
  test('no table holds a key, or a card that crossed our server on its way to Asaas', async () => {
    const shop = await openShop(paggo, { gateways: ['ASAAS'] });
    const card = await shop.simulator.token();
    await shop.simulator.fault('drop-after-charge');
    const { customer } = await shop.pay(await shop.product(MONTHLY_PLAN), { cardTokens: [card] });
    await shop.advance({ minutes: 1 });

    const { db } = paggo.deps;
    const tables =
      await db.$queryRaw`SELECT tablename::text AS name FROM pg_tables WHERE schemaname = 'public'`;
    const rows = await db.$queryRawUnsafe(
      tables.map(({ name }) => `SELECT t::text FROM "${name}" t`).join(' UNION ALL '),
    );
    const stored = JSON.stringify(rows);
    const { credentials } = configOf(paggo.deps, await accountOf(shop.simulator));
    const sought = [customer.email, GOOD_CARD, card.token, ...Object.values(credentials)];
    expect(sought.filter((text) => stored.includes(text))).toEqual([customer.email]);
    expect(await db.savedCard.findMany({ where: { customer: { email: customer.email } } })).toMatchObject([
      { last4: '4242', expYear: 2060 },
    ]);
  });
});

describe.concurrent('routing', () => {
  test("honours a product's preferred gateway, and passes over one that cannot take the payment", async () => {
    const shop = await twoGateways();
    const preferred = await shop.buy(await shop.product({ ...COURSE, preferredGateway: 'PAGARME' }));
    const inDollars = await shop.buy(
      await shop.product({ ...COURSE, price: { amount: 900, currency: 'USD' }, preferredGateway: 'PAGARME' }),
    );
    const split = await shop.buy(await shop.product({ ...COURSE, maxInstallments: 6 }), { installments: 6 });

    expect([preferred, inDollars, split].flatMap(attempts)).toEqual([
      'PAGARME APPROVED',
      'STRIPE APPROVED',
      'PAGARME APPROVED',
    ]);
    expect(await routingOf(shop, inDollars)).toEqual([['priority', 'currency']]);
    expect(await routingOf(shop, split)).toEqual([['priority', 'installments']]);
  });

  test('names the cause when no account can take the payment, and charges nothing', async () => {
    const shop = await openShop(paggo, { gateways: ['PAGBANK'] });
    const inDollars = await shop.product({ ...COURSE, price: { amount: 900, currency: 'USD' } });
    expect(await shop.pay(inDollars)).toMatchObject({
      code: 'CURRENCY_NOT_SUPPORTED',
      message: expect.stringContaining('USD'),
    });
    expect(await shop.pay(await shop.product(), { customer: newBuyer({ document: null }) })).toMatchObject({
      message: expect.stringContaining('CPF'),
      fields: [{ path: 'customer.document' }],
    });
    expect(
      await shop.pay(await shop.product({ ...COURSE, methods: ['CARD'] }), { method: 'PIX' }),
    ).toMatchObject({ code: 'METHOD_NOT_SUPPORTED' });
    expect(await shop.simulator.charges()).toEqual([]);
    expect((await shop.api.query('{ orders { nodes { id } } }')).orders.nodes).toEqual([]);
  });
});

describe.concurrent('health', () => {
  test('five faults in a row put an account last, until probes find it well, and the merchant hears of both', async () => {
    const shop = await twoGateways();
    const product = await shop.product();
    const tokens = await Promise.all(Array.from({ length: 6 }, () => shop.cardTokens()));
    await shop.simulator.fault('outage');
    const orders = [];
    for (const cardTokens of tokens) orders.push(await shop.buy(product, { cardTokens }));
    await shop.advance({ minutes: 10 });

    expect(orders.map((order) => order.payments.length)).toEqual([2, 2, 2, 2, 2, 1]);
    expect(await routingOf(shop, orders[5])).toEqual([['healthier', 'unhealthy']]);
    expect(await shop.mail(shop.owner.email)).toHaveLength(1);

    await shop.simulator.fault('outage', 0);
    await shop.advance({ minutes: 10 });
    expect(attempts(await shop.buy(product))).toEqual(['STRIPE APPROVED']);
    expect(await shop.mail(shop.owner.email)).toHaveLength(2);
  });

  test('more than a fifth of faults over five minutes does too, and declines never do', async () => {
    const shop = await twoGateways();
    const product = await shop.product();
    await shop.simulator.fault('decline-hard', 15);
    for (let sale = 0; sale < 15; sale++) await shop.pay(product);
    for (let sale = 0; sale < 5; sale++) {
      await shop.simulator.fault('unavailable');
      expect(attempts(await shop.buy(product))).toHaveLength(2);
      if (sale === 2) await shop.buy(product);
    }
    expect(attempts(await shop.buy(product))).toEqual(['PAGARME APPROVED']);
  });
});
