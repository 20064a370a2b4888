import { GATEWAYS } from '@paggo/core/vocabulary';
import { adapterFor } from '@paggo/domain/gateways/connection';
import { gateways } from '@paggo/gateways';
import { afterAll, describe, test } from 'vitest';
import { chargeRequest, newCard } from '../support/adapter-calls.ts';
import { startPaggo } from '../support/paggo.ts';
import { COURSE, MONTHLY_PLAN, ON_ORDER, ON_SUBSCRIPTION, openShop } from '../support/shop.ts';

const paggo = await startPaggo();
afterAll(() => paggo.stop());

const statuses = (records) => records.map((record) => record.status);
const planWith = (billing) => ({ ...MONTHLY_PLAN, billing: { cycle: 'MONTHLY', ...billing } });

// Every gateway runs the same cases. Where they differ, the adapter's declared capabilities say what to expect.
describe.concurrent.each(GATEWAYS)('%s', (gateway) => {
  const definition = gateways[gateway];
  const capabilities = definition.capabilities(definition.switches.map(({ key }) => key));

  async function selling(offer = COURSE) {
    const shop = await openShop(paggo, { gateways: [gateway] });
    return {
      shop,
      simulator: shop.simulator,
      product: await shop.product(offer),
      statusOf: async (order) => (await shop.order(order.id)).status,
      refundedOf: async (order) => (await shop.order(order.id)).refunded.amount,
      refund: (order, idempotencyKey, amount?) =>
        shop.api.mutate('refundOrder', { orderId: order.id, idempotencyKey, amount }, ON_ORDER),
    };
  }

  test('approves a card, and refunds part of it and then the rest', async ({ expect }) => {
    const { shop, simulator, product, refund } = await selling();
    const order = await shop.buy(product);
    expect((await shop.order(order.id, 'payments { cardBrand cardLast4 }')).payments).toEqual([
      { cardBrand: 'visa', cardLast4: '4242' },
    ]);
    expect(await simulator.charges()).toMatchObject([{ method: 'CARD', amount: 9990, currency: 'BRL' }]);

    expect(await refund(order, 'part', 1001)).toMatchObject({
      status: 'APPROVED',
      refunded: { amount: 1001 },
    });
    expect(await refund(order, 'rest')).toMatchObject({ status: 'REFUNDED', refunded: { amount: 9990 } });
    expect(await shop.assertBooksMatch()).toEqual([9990]);
  });

  test('takes nothing for a declined card, or for a token that is not its own', async ({ expect }) => {
    const { shop, simulator, product } = await selling();
    const declined = await shop.pay(product, { card: '4000000000009995' });
    expect([declined.status, statuses(declined.payments)]).toEqual(['DECLINED', ['DECLINED']]);
    const cardTokens = [{ ...(await simulator.token()), token: 'f'.repeat(32) }];
    expect((await shop.pay(product, { cardTokens })).status).toBe('DECLINED');
    expect(await shop.assertBooksMatch()).toEqual([]);
  });

  test('charges a discounted first payment, renews, and stops when cancelled', async ({ expect }) => {
    const { shop, product } = await selling(planWith({ firstPaymentAmount: 1990 }));
    const { subscription } = await shop.buy(product);
    await shop.advance({ days: 63 });
    await shop.api.mutate('cancelSubscription', { subscriptionId: subscription.id }, ON_SUBSCRIPTION);
    await shop.advance({ days: 63 });

    expect((await shop.subscription(subscription.id)).status).toBe('CANCELLED');
    expect(await shop.assertBooksMatch()).toEqual([1990, 4990, 4990]);
  });

  test('saves a card for a trial without a charge, and retries a declined renewal', async ({ expect }) => {
    const { shop, simulator, product } = await selling(planWith({ trialDays: 7 }));
    const { subscription } = await shop.buy(product);
    expect([subscription.status, await simulator.charges()]).toEqual(['TRIALING', []]);
    await simulator.fault('decline-soft');
    await shop.advance({ days: 40 });

    expect((await shop.subscription(subscription.id)).status).toBe('ACTIVE');
    expect(statuses(await simulator.charges())).toEqual(['declined', 'paid', 'paid']);
    expect(await shop.assertBooksMatch()).toEqual([4990, 4990]);
  });

  test('splits a payment into instalments and refunds it, or refuses to split it', async ({ expect }) => {
    const { shop, product, refund } = await selling({ ...COURSE, maxInstallments: 12 });
    const order = await shop.pay(product, { installments: 7 });
    if (capabilities.maxInstallments === 1) {
      expect([order.__typename, await shop.assertBooksMatch()]).toEqual(['ValidationError', []]);
      return;
    }
    expect(await shop.order(order.id, 'status payments { installments }')).toEqual({
      status: 'APPROVED',
      payments: [{ installments: 7 }],
    });
    expect(await refund(order, 'all')).toMatchObject({ status: 'REFUNDED' });
    expect(await shop.assertBooksMatch()).toEqual([9990]);
  });

  test('issues a Pix that is paid and refunded, and one that expires', async ({ expect }) => {
    const { shop, simulator, product, statusOf, refund } = await selling();
    const [unpaid, order] = [
      await shop.pay(product, { method: 'PIX' }),
      await shop.pay(product, { method: 'PIX' }),
    ];
    expect(order).toMatchObject({
      status: 'PENDING',
      payments: [{ pixCode: expect.stringContaining('540599.90') }],
    });
    await simulator.payOpenCode();
    await expect.poll(() => statusOf(order)).toBe('APPROVED');
    await refund(order, 'all');
    await shop.advance({ minutes: 65 });

    expect([await statusOf(unpaid), await statusOf(order)]).toEqual(['EXPIRED', 'REFUNDED']);
    expect(statuses(await simulator.charges())).toEqual(['cancelled', 'paid']);
    expect(await shop.assertBooksMatch()).toEqual([9990]);
  });

  test('issues a boleto that is paid', async ({ expect }) => {
    const { shop, simulator, product, statusOf } = await selling();
    const order = await shop.pay(product, { method: 'BOLETO' });
    expect(order.payments).toMatchObject([
      { status: 'PENDING', boletoLine: expect.stringMatching(/^\d{43}9990$/) },
    ]);
    const [{ boletoPdfUrl }] = (await shop.order(order.id, 'payments { boletoPdfUrl }')).payments;
    expect((await fetch(boletoPdfUrl)).headers.get('content-type')).toBe('application/pdf');

    await simulator.payOpenCode();
    await expect.poll(() => statusOf(order)).toBe('APPROVED');
    expect(await shop.assertBooksMatch()).toEqual([9990]);
  });

  test('follows a dispute to its end, by hand where the gateway does not show it', async ({ expect }) => {
    const { shop, simulator, product } = await selling();
    for (const outcome of ['lost', 'won']) {
      const order = await shop.buy(product);
      const read = () => shop.order(order.id, 'refunded { amount } disputes { status amount { amount } }');
      const standing = (status) => ({
        refunded: { amount: 0 },
        disputes: [{ status, amount: { amount: 9990 } }],
      });
      const path = `/charges/${(await simulator.charges()).at(-1).id}/dispute`;
      const report = async (body, status) => {
        await simulator.control(path, body);
        if (capabilities.disputesByHand)
          await shop.api.mutate('recordDispute', { paymentId: order.payments[0].id, status });
      };
      await report({}, 'OPEN');
      await expect.poll(read).toEqual(standing('OPEN'));
      await report({ outcome }, outcome.toUpperCase());
      await expect.poll(read).toEqual(standing(outcome.toUpperCase()));
    }
    expect(await shop.assertBooksMatch()).toEqual([9990, 9990]);
  });

  test('acts on its webhook, and not on a forged one', async ({ expect }) => {
    const { shop, simulator, product, refundedOf } = await selling();
    await simulator.fault('webhook-lost');
    const order = await shop.buy(product);
    const [{ id, gatewayId }] = (await shop.order(order.id, 'payments { id gatewayId }')).payments;
    const refundInPanel = async () =>
      simulator.control(`/charges/${(await simulator.charges())[0].id}/refund`, { amount: 500 });
    await simulator.fault('webhook-lost', 1, { on: 'refund' });
    await refundInPanel();

    const named = { id: gatewayId, reference_id: id };
    const forged = await fetch(`${simulator.webhookUrl.split('?')[0]}?data.id=${gatewayId}&type=order`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ ...named, type: 'charge.refunded', data: named, payment: named }),
    });
    await shop.advance({ minutes: 1 });
    expect([forged.status, await refundedOf(order)]).toEqual([401, 0]);

    await refundInPanel();
    await expect.poll(() => refundedOf(order)).toBe(1000);
    await shop.assertBooksMatch();
  });

  test("ends right when its webhooks come in reverse, and ignores those of another program's sale", async ({
    expect,
  }) => {
    const { shop, simulator, product, statusOf } = await selling();
    const { db } = paggo.deps;
    const account = await db.gatewayAccount.findUniqueOrThrow({ where: { id: simulator.id } });
    await simulator.fault('webhook-early');
    await adapterFor(paggo.deps, account).charge(chargeRequest(newCard(await simulator.token())));
    const results = async () =>
      (await db.gatewayWebhook.findMany({ where: { gatewayAccountId: account.id } })).map(
        ({ result }) => result,
      );
    await expect.poll(async () => [...new Set(await results())]).toEqual(['foreign']);

    await simulator.fault('webhook-late');
    const order = await shop.pay(product, { method: 'PIX' });
    const { id } = await simulator.payOpenCode();
    await simulator.control(`/charges/${id}/refund`, {});
    await shop.advance({ minutes: 1 });
    expect(await statusOf(order)).toBe('REFUNDED');
    expect(await shop.order(order.id, 'payments { status } refunds { amount { amount } }')).toEqual({
      payments: [{ status: 'APPROVED' }],
      refunds: [{ amount: { amount: 9990 } }],
    });
  });

  test('sends the buyer a link when a renewal needs authentication, and is paid from it', async ({
    expect,
  }) => {
    const { shop, simulator, product } = await selling(MONTHLY_PLAN);
    const { subscription, customer } = await shop.buy(product);
    await simulator.fault('authentication-required');
    await shop.advanceTo(Date.parse(subscription.nextBillingAt) + 60_000);
    const { status, orders } = await shop.subscription(subscription.id);
    expect([status, (await shop.mail(customer.email)).at(-1).text]).toEqual([
      'PAST_DUE',
      expect.stringContaining(orders[1].url),
    ]);

    const cardTokens = await shop.cardTokens();
    await shop.visitor.mutate('payOrder', {
      accessKey: orders[1].accessKey,
      idempotencyKey: 'k',
      method: 'CARD',
      cardTokens,
    });
    expect((await shop.subscription(subscription.id)).status).toBe('ACTIVE');
    expect(await shop.assertBooksMatch()).toEqual([4990, 4990]);
  });

  test('takes nothing when the bank declines or the gateway is unavailable', async ({ expect }) => {
    const { shop, simulator, product } = await selling();
    const endings = [];
    for (const fault of ['decline-soft', 'decline-hard', 'unavailable']) {
      await simulator.fault(fault);
      const { id } = await shop.pay(product);
      endings.push(...(await shop.order(id, 'payments { status declineClass }')).payments);
    }
    expect(endings).toEqual([
      { status: 'DECLINED', declineClass: 'SOFT' },
      // Asaas words every decline alike.
      { status: 'DECLINED', declineClass: gateway === 'ASAAS' ? 'SOFT' : 'HARD' },
      { status: 'UNAVAILABLE', declineClass: null },
    ]);
    expect(await shop.assertBooksMatch()).toEqual([]);
  });

  test('charges once whatever happens to the reply or the webhook', async ({ expect }) => {
    const { shop, simulator, product } = await selling();
    const faults = ['drop-after-charge', 'error-after-charge', 'slow', 'webhook-early', 'webhook-repeat'];
    const orders = [];
    for (const fault of faults) {
      await simulator.fault(fault, 1, { ms: 300 });
      orders.push(await shop.pay(product));
    }
    await shop.advance({ minutes: 20 });

    for (const { id } of orders) expect(statuses((await shop.order(id)).payments)).toEqual(['APPROVED']);
    expect(await shop.assertBooksMatch()).toEqual(faults.map(() => 9990));
  });

  test('settles a request that never arrived, and then charges once', async ({ expect }) => {
    const { shop, simulator, product } = await selling();
    await simulator.fault('drop-before-charge');
    const { checkoutSessionId, customer } = await shop.pay(product);
    await shop.advance({ minutes: 30 });

    await shop.buy(product, { checkoutSessionId, customer });
    expect(await shop.assertBooksMatch()).toEqual([9990]);
  });

  test('finds a first payment, a renewal, a Pix and a refund whose reply and webhook are both lost', async ({
    expect,
  }) => {
    const { shop, simulator, product, statusOf, refundedOf, refund } = await selling(MONTHLY_PLAN);
    const loseAllWord = async (on) => {
      for (const fault of ['drop-after-charge', 'webhook-lost']) await simulator.fault(fault, 1, { on });
    };
    await loseAllWord('charge');
    const order = await shop.pay(product);
    await shop.advance({ minutes: 20 });
    await loseAllWord('refund');
    await refund(order, 'part', 1000);
    await loseAllWord('charge');
    await shop.advance({ days: 32 });
    await loseAllWord('charge');
    const course = await shop.product();
    const { checkoutSessionId, customer } = await shop.pay(course, { method: 'PIX' });
    await shop.advance({ minutes: 1 });
    // Asking again shows the code that was found, or a new one where the first cannot be.
    const byPix = await shop.pay(course, { method: 'PIX', checkoutSessionId, customer });
    await simulator.payOpenCode();
    await shop.advance({ minutes: 20 });

    expect([await refundedOf(order), await statusOf(byPix)]).toEqual([1000, 'APPROVED']);
    expect(await shop.assertBooksMatch()).toEqual([4990, 4990, 9990]);
  });
});
