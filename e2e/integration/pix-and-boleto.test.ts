import { afterAll, describe, expect, test } from 'vitest';
import { startPaggo } from '../support/paggo.ts';
import { MONTHLY_PLAN, ON_ORDER, openShop } from '../support/shop.ts';

const paggo = await startPaggo();
afterAll(() => paggo.stop());

const statuses = (order) => order.payments.map((payment) => `${payment.method} ${payment.status}`);
const atAsaas = (at?) => openShop(paggo, { gateways: ['ASAAS'], at });
/** PagBank cannot cancel a Pix, so it stays payable after we have closed it. */
const atPagBank = () => openShop(paggo, { gateways: ['PAGBANK'] });

describe.concurrent('an open Pix', () => {
  test('is shown again, not made again', async () => {
    const shop = await atAsaas();
    const product = await shop.product();
    const first = await shop.pay(product, { method: 'PIX' });
    const again = await shop.pay(product, {
      method: 'PIX',
      checkoutSessionId: first.checkoutSessionId,
      customer: first.customer,
    });
    await shop.advance();

    expect(again).toMatchObject({ status: 'PENDING', payments: first.payments });
    expect(await shop.mail(first.customer.email)).toMatchObject([
      { text: expect.stringContaining(first.payments[0].pixCode) },
    ]);
  });

  test('expires on our timer, is closed at the gateway, and gives its coupon back', async () => {
    const shop = await atAsaas();
    const product = await shop.product();
    await shop.coupon({ code: 'ONE', percentOff: 10, maxUses: 1 });
    const order = await shop.pay(product, { method: 'PIX', couponCode: 'ONE' });
    await shop.advance({ minutes: 55 });
    expect(await shop.pay(product, { couponCode: 'ONE' })).toMatchObject({ code: 'COUPON_EXHAUSTED' });
    await shop.advance({ minutes: 10 });

    expect((await shop.order(order.id)).status).toBe('EXPIRED');
    expect(await shop.simulator.charges()).toMatchObject([{ status: 'cancelled' }]);
    await shop.buy(product, { couponCode: 'ONE' });
  });

  test('that was paid with its webhook lost is found before it expires', async () => {
    const shop = await atAsaas();
    await shop.simulator.fault('webhook-lost');
    const order = await shop.pay(await shop.product(), { method: 'PIX' });
    await shop.advance({ minutes: 59 });
    await shop.simulator.payOpenCode();
    await shop.advance({ minutes: 2 });
    expect((await shop.order(order.id)).status).toBe('APPROVED');
  });

  test('is cancelled when a card pays its order', async () => {
    const shop = await atAsaas();
    const product = await shop.product();
    const { checkoutSessionId, customer } = await shop.pay(product, { method: 'PIX' });
    const order = await shop.buy(product, { checkoutSessionId, customer });
    await shop.advance();

    expect(statuses(order)).toEqual(['PIX CANCELLED', 'CARD APPROVED']);
    expect((await shop.simulator.charges()).map((charge) => charge.status)).toEqual(['cancelled', 'paid']);
  });
});

describe.concurrent('late money', () => {
  test('for an order that is already paid is recorded and sent back', async () => {
    const shop = await atPagBank();
    const product = await shop.product();
    const { checkoutSessionId, customer } = await shop.pay(product, { method: 'PIX' });
    const order = await shop.buy(product, { checkoutSessionId, customer });
    await shop.simulator.payOpenCode();
    await shop.advance({ minutes: 5 });

    expect(await shop.order(order.id)).toMatchObject({ status: 'APPROVED', refunded: { amount: 0 } });
    expect((await shop.simulator.charges()).map((charge) => charge.refunded).toSorted()).toEqual([0, 9990]);
    await shop.assertBooksMatch();
  });

  async function replaceDiscountedCode() {
    const shop = await atPagBank();
    const product = await shop.product();
    await shop.coupon({ code: 'HALF', percentOff: 50, maxUses: 1 });
    const { id, checkoutSessionId, customer } = await shop.pay(product, {
      method: 'PIX',
      couponCode: 'HALF',
    });
    await shop.simulator.fault('decline-hard');
    expect(await shop.pay(product, { checkoutSessionId, customer })).toMatchObject({
      status: 'DECLINED',
      total: { amount: 9990 },
    });
    return { shop, product, id };
  }

  test('pays an order that is still wanted, at the price that it was issued for', async () => {
    const { shop, product, id } = await replaceDiscountedCode();
    await shop.simulator.payOpenCode();
    await shop.advance({ minutes: 5 });

    expect(await shop.order(id)).toMatchObject({ status: 'APPROVED', total: { amount: 4995 } });
    expect(await shop.pay(product, { couponCode: 'HALF' })).toMatchObject({ code: 'COUPON_EXHAUSTED' });
    expect(await shop.assertBooksMatch()).toEqual([4995]);
  });

  test('for a replaced code is sent back when its coupon has been used up since', async () => {
    const { shop, product, id } = await replaceDiscountedCode();
    await shop.buy(product, { couponCode: 'HALF' });
    await shop.simulator.payOpenCode();
    await shop.advance({ minutes: 5 });

    expect((await shop.order(id)).status).toBe('DECLINED');
    expect((await shop.simulator.charges()).map(({ refunded }) => refunded)).toEqual([4995, 0, 0]);
    await shop.assertBooksMatch();
  });

  test('for a sign-up by someone who has subscribed since is sent back', async () => {
    const shop = await atPagBank();
    const product = await shop.product(MONTHLY_PLAN);
    const { id, customer } = await shop.pay(product, { method: 'PIX' });
    await shop.buy(product, { customer });
    await shop.simulator.payOpenCode();
    await shop.advance({ minutes: 5 });

    expect(await shop.order(id)).toMatchObject({ status: 'CANCELLED', subscription: null });
    expect((await shop.simulator.charges()).map((charge) => charge.refunded).toSorted()).toEqual([0, 4990]);
  });
});

describe.concurrent('a subscription with no card', () => {
  async function subscribeBy(method, at) {
    const shop = await atAsaas(at);
    const signUp = await shop.pay(await shop.product(MONTHLY_PLAN), { method });
    await shop.simulator.payOpenCode();
    await shop.advance({ minutes: 1 });
    const { subscription } = await shop.order(signUp.id);
    const mailBefore = (await shop.mail(signUp.customer.email)).length;
    return {
      shop,
      read: () => shop.subscription(subscription.id),
      mail: async () => (await shop.mail(signUp.customer.email)).slice(mailBefore),
    };
  }

  test('gets its order and link before the due date, and paying early keeps the anchor', async () => {
    const { shop, read, mail } = await subscribeBy('PIX', '2031-01-10T15:00:00Z');
    await shop.advanceTo('2031-02-08T00:00:00Z');
    const renewal = (await read()).orders[1];
    expect(statuses(renewal)).toEqual(['PIX PENDING']);
    expect(await mail()).toMatchObject([{ text: expect.stringContaining(renewal.url) }]);

    await shop.simulator.payOpenCode();
    await shop.advanceTo('2031-02-20T00:00:00Z');
    expect(await read()).toMatchObject({
      status: 'ACTIVE',
      nextBillingAt: expect.stringMatching(/^2031-03-10/),
    });
    expect(await shop.assertBooksMatch()).toEqual([4990, 4990]);
  });

  test('is reminded on each dunning day, has a payable code throughout, and is then cancelled', async () => {
    const { shop, read, mail } = await subscribeBy('PIX', '2031-01-10T15:00:00Z');
    await shop.advanceTo('2031-02-19T15:00:00Z');
    const { status, orders } = await read();
    const opened = await shop.visitor.mutate(
      'payOrder',
      { accessKey: orders[1].accessKey, idempotencyKey: 'k', method: 'PIX' },
      ON_ORDER,
    );
    expect([status, statuses(opened)]).toEqual(['PAST_DUE', ['PIX PENDING']]);

    await shop.advanceTo('2031-02-21T15:00:00Z');
    expect([(await read()).status, (await mail()).length]).toEqual(['CANCELLED', 7]);
    expect((await shop.simulator.charges()).map((charge) => charge.status)).toEqual(['paid', 'cancelled']);
  });

  test('gives a new boleto to a buyer who comes after the due date, and still watches the old one', async () => {
    const { shop, read } = await subscribeBy('BOLETO', '2031-01-10T15:00:00Z');
    const openLinkAt = async (time) => {
      await shop.advanceTo(time);
      const { accessKey } = (await read()).orders[1];
      return statuses(
        await shop.visitor.mutate(
          'payOrder',
          { accessKey, idempotencyKey: time, method: 'BOLETO' },
          ON_ORDER,
        ),
      );
    };
    expect(await openLinkAt('2031-02-10T23:00:00-03:00')).toEqual(['BOLETO PENDING']);
    expect(await openLinkAt('2031-02-11T09:00:00-03:00')).toEqual(['BOLETO PENDING', 'BOLETO PENDING']);

    await shop.simulator.payOpenCode();
    await shop.advance({ hours: 1 });
    expect(statuses((await read()).orders[1])).toEqual(['BOLETO CANCELLED', 'BOLETO APPROVED']);
  });

  test('is not late until a boleto due on Christmas Day has had time to settle', async () => {
    const { shop, read } = await subscribeBy('BOLETO', '2037-11-25T15:00:00Z');
    // Friday 25 December is a holiday, so Monday the 28th is on time. Three bank days later is Monday 4 January.
    await shop.advanceTo('2038-01-04T23:00:00-03:00');
    expect((await read()).status).toBe('ACTIVE');
    await shop.advanceTo('2038-01-05T01:00:00-03:00');
    expect((await read()).status).toBe('PAST_DUE');
  });
});
