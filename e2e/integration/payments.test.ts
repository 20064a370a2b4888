import { afterAll, describe, expect, test } from 'vitest';
import { startPaggo } from '../support/paggo.ts';
import { COURSE, MONTHLY_PLAN, newBuyer, ON_ORDER, openShop } from '../support/shop.ts';

const paggo = await startPaggo();
afterAll(() => paggo.stop());

const statuses = (order) => order.payments.map((payment) => payment.status);

async function shopWithCourse(options?) {
  const shop = await openShop(paggo, options);
  return { shop, product: await shop.product(COURSE) };
}

describe('a purchase', () => {
  test('is charged, recorded and receipted once', async () => {
    const { shop, product } = await shopWithCourse();
    const order = await shop.buy(product, { expectedTotal: 9990 });
    await shop.advance();

    expect(order).toMatchObject({
      total: { amount: 9990, currency: 'BRL' },
      subscription: null,
      payments: [{ gateway: 'STRIPE', status: 'APPROVED' }],
    });
    expect(await shop.assertBooksMatch()).toEqual([9990]);
    expect(await shop.mail(order.customer.email)).toMatchObject([{ text: expect.stringContaining('99.90') }]);
  });

  test('is charged once when it is sent many times at once, with the same key or others', async () => {
    const { shop, product } = await shopWithCourse();
    const checkoutSessionId = await shop.checkout(product);
    const customer = newBuyer();
    const orders = await Promise.all(
      ['a', 'a', 'a', 'b', 'c', 'd'].map((idempotencyKey, index) =>
        shop.pay(product, { checkoutSessionId, idempotencyKey, customer: index % 2 ? customer : newBuyer() }),
      ),
    );
    const late = await shop.pay(product, { checkoutSessionId });

    expect(new Set([...orders, late].map((order) => order.id)).size).toBe(1);
    expect(statuses(late)).toEqual(['APPROVED']);
    expect(await shop.assertBooksMatch()).toEqual([9990]);
  });

  test('that is declined can be tried again on the same order, but not by a repeat of its key', async () => {
    const { shop, product } = await shopWithCourse();
    const declined = await shop.pay(product, { card: '4000000000009995', idempotencyKey: 'first' });
    const { checkoutSessionId } = declined;
    expect(declined).toMatchObject({ status: 'DECLINED', paidAt: null });
    expect(statuses(await shop.pay(product, { checkoutSessionId, idempotencyKey: 'first' }))).toEqual([
      'DECLINED',
    ]);

    const paid = await shop.buy(product, { checkoutSessionId });
    await shop.advance();
    expect([paid.id, statuses(paid)]).toEqual([declined.id, ['DECLINED', 'APPROVED']]);
    expect([
      (await shop.mail(declined.customer.email)).length,
      (await shop.mail(paid.customer.email)).length,
    ]).toEqual([0, 1]);
  });

  test('charges nothing when the total is not the one that the buyer saw', async () => {
    const { shop, product } = await shopWithCourse();
    expect(await shop.pay(product, { expectedTotal: 8990 })).toMatchObject({ code: 'TOTAL_CHANGED' });
    expect(await shop.simulator.charges()).toEqual([]);
  });

  test('names each field that is wrong', async () => {
    const { shop, product } = await shopWithCourse();
    const refusal = await shop.pay(product, {
      customer: newBuyer({ email: 'nobody', document: '123.456.789-00' }),
    });
    expect(refusal.fields.map((field) => field.path)).toEqual(['customer.email', 'customer.document']);
    expect(await shop.pay(product, { cardTokens: [] })).toMatchObject({ code: 'CARD_TOKEN_REQUIRED' });
    expect(await shop.pay(product, { installments: 3 })).toMatchObject({ code: 'TOO_MANY_INSTALLMENTS' });
    expect(await shop.pay(product, { checkoutSessionId: 'cs_none' })).toMatchObject({ code: 'NOT_FOUND' });
  });

  test("cannot use another merchant's gateway account", async () => {
    const { shop, product } = await shopWithCourse();
    const other = await openShop(paggo);
    expect(await shop.pay(product, { cardTokens: await other.cardTokens() })).toMatchObject({
      code: 'CARD_TOKEN_REQUIRED',
    });
  });

  test('that is free needs no card', async () => {
    const { shop, product } = await shopWithCourse();
    await shop.coupon({ code: 'GIFT', amountOff: { amount: 20_000, currency: 'BRL' } });
    expect(await shop.buy(product, { couponCode: 'gift', cardTokens: [] })).toMatchObject({
      total: { amount: 0 },
      payments: [],
    });
  });

  test('goes through while the worker is down, and is followed up afterwards', async () => {
    const shop = await openShop(paggo);
    await paggo.restart({ worker: false });
    const order = await shop.buy(await shop.product(MONTHLY_PLAN));
    expect(await shop.mail(order.customer.email)).toEqual([]);

    await paggo.restart();
    await expect.poll(() => shop.mail(order.customer.email)).toHaveLength(2);
    expect(await paggo.deps.orchestrator.isRunning({ kind: 'subscription', id: order.subscription.id })).toBe(
      true,
    );
  });
});

describe('an unknown outcome', () => {
  test.each(['drop-after-charge', 'error-after-charge'])(
    'after %s ends as one charge and one paid order, with no failover',
    async (fault) => {
      const { shop, product } = await shopWithCourse({ gateways: ['STRIPE', 'STRIPE'] });
      await shop.simulator.fault(fault);
      const order = await shop.pay(product);
      await shop.pay(product, { checkoutSessionId: order.checkoutSessionId, customer: order.customer });

      await expect.poll(async () => (await shop.order(order.id)).status).toBe('APPROVED');
      expect(statuses(await shop.order(order.id))).toEqual(['APPROVED']);
      expect(await shop.assertBooksMatch()).toEqual([9990]);
    },
  );

  test('blocks new attempts until the gateway has said that nothing was charged', async () => {
    const { shop, product } = await shopWithCourse({ gateways: ['STRIPE', 'STRIPE'] });
    await paggo.restart({ worker: false });
    await shop.simulator.fault('drop-before-charge');
    const order = await shop.pay(product);
    const { checkoutSessionId } = order;
    expect([order.status, statuses(order)]).toEqual(['PROCESSING', ['UNKNOWN']]);
    expect(statuses(await shop.pay(product, { checkoutSessionId }))).toEqual(['UNKNOWN']);

    await paggo.restart();
    await shop.advance({ hours: 1 });
    await shop.buy(product, { checkoutSessionId });
    expect(await shop.assertBooksMatch()).toEqual([9990]);
  });

  test('that stays unknown is put before the merchant, who settles it', async () => {
    const { shop, product } = await shopWithCourse();
    await paggo.restart({ worker: false });
    await shop.simulator.fault('drop-before-charge');
    const order = await shop.pay(product);
    await shop.simulator.fault('outage');
    await paggo.restart();
    await shop.advance({ hours: 3 });

    const [payment] = (await shop.order(order.id, 'payments { id status needsAttention }')).payments;
    expect(payment).toMatchObject({ status: 'UNKNOWN', needsAttention: true });
    expect(await shop.mail(shop.owner.email)).toMatchObject([{ text: expect.stringContaining(order.id) }]);
    const settle = () =>
      shop.api.attempt('settlePayment', { paymentId: payment.id, charged: false }, ON_ORDER);
    expect(statuses(await settle())).toEqual(['UNAVAILABLE']);
    expect(await settle()).toMatchObject({ code: 'PAYMENT_NOT_UNKNOWN' });
  });
});

describe('a coupon', () => {
  const usedCount = async (order, shop) =>
    (await shop.order(order.id, 'coupon { usedCount }')).coupon.usedCount;

  test('gets its use back from a failed payment', async () => {
    const { shop, product } = await shopWithCourse();
    await shop.coupon({ code: 'ONE', percentOff: 10, maxUses: 1 });
    const declined = await shop.pay(product, { couponCode: 'ONE', card: '4000000000000002' });
    expect(await usedCount(declined, shop)).toBe(0);
    expect(await usedCount(await shop.buy(product, { couponCode: 'ONE' }), shop)).toBe(1);
    expect(await shop.pay(product, { couponCode: 'ONE' })).toMatchObject({ code: 'COUPON_EXHAUSTED' });
    expect(await shop.assertBooksMatch()).toEqual([8991]);
  });

  test('needs exactly one kind of discount, and a code of its own', async () => {
    const shop = await openShop(paggo);
    await shop.coupon({ code: 'TEN', percentOff: 10 });
    expect(await shop.api.attempt('createCoupon', { code: ' ten', percentOff: 5 })).toMatchObject({
      code: 'CODE_TAKEN',
    });
    expect(await shop.api.attempt('createCoupon', { code: 'NONE' })).toMatchObject({ code: 'INVALID_INPUT' });
    expect(await shop.api.attempt('createCoupon', { code: 'BIG', percentOff: 101 })).toMatchObject({
      fields: [{ path: 'percentOff' }],
    });
  });
});

describe('a refund', () => {
  async function paidOrder() {
    const { shop, product } = await shopWithCourse();
    const order = await shop.buy(product);
    const refund = (idempotencyKey, amount?) =>
      shop.api.attempt('refundOrder', { orderId: order.id, idempotencyKey, amount }, ON_ORDER);
    return { shop, order, refund };
  }

  test('can be partial, repeated harmlessly, and then of all that remains', async () => {
    const { shop, refund } = await paidOrder();
    expect(await refund('a', 1000)).toMatchObject({ status: 'APPROVED', refunded: { amount: 1000 } });
    expect(await refund('a', 1000)).toMatchObject({ refunded: { amount: 1000 } });
    expect(await refund('a', 2000)).toMatchObject({ code: 'IDEMPOTENCY_KEY_REUSED' });
    expect(await refund('b', 8991)).toMatchObject({ code: 'REFUND_TOO_LARGE' });
    expect(await refund('b', 0)).toMatchObject({ code: 'INVALID_INPUT' });
    expect(await refund('b')).toMatchObject({ status: 'REFUNDED', refunded: { amount: 9990 } });
    expect(await refund('c')).toMatchObject({ code: 'NOTHING_TO_REFUND' });
    await shop.assertBooksMatch();
  });

  test('never passes the payment, however many are sent at once', async () => {
    const { shop, order, refund } = await paidOrder();
    await Promise.all(['a', 'a', 'b', 'c'].map((key) => refund(key, 6000)));
    await shop.advance({ minutes: 1 });
    expect((await shop.order(order.id)).refunded.amount).toBe(6000);
    await shop.assertBooksMatch();
  });

  test.each(['drop-after-charge', 'error-after-charge', 'drop-before-charge', 'unavailable'])(
    'that meets %s is made once',
    async (fault) => {
      const { shop, order, refund } = await paidOrder();
      await shop.simulator.fault(fault, 1, { on: 'refund' });
      await refund('a', 1000);
      await shop.advance({ hours: 1 });
      expect((await shop.order(order.id)).refunded.amount).toBe(1000);
      await shop.assertBooksMatch();
    },
  );

  test("made in the gateway's own panel is booked", async () => {
    const { shop, order } = await paidOrder();
    const [charge] = await shop.simulator.charges();
    await shop.simulator.control(`/charges/${charge.id}/refund`, { amount: 500 });
    await expect.poll(async () => (await shop.order(order.id)).refunded.amount).toBe(500);
  });
});

describe('a merchant', () => {
  test("sees and changes nothing of another's", async () => {
    const shop = await openShop(paggo);
    const order = await shop.buy(await shop.product(MONTHLY_PLAN));
    const { api } = await openShop(paggo);
    const subscriptionId = order.subscription.id;

    const seen = await api.query(
      `{ order(id: "${order.id}") { id } subscription(id: "${subscriptionId}") { id } orders { nodes { id } } }`,
    );
    expect(seen).toEqual({ order: null, subscription: null, orders: { nodes: [] } });
    expect(await api.attempt('refundOrder', { orderId: order.id, idempotencyKey: 'k' })).toMatchObject({
      code: 'NOT_FOUND',
    });
    expect(await api.attempt('cancelSubscription', { subscriptionId })).toMatchObject({ code: 'NOT_FOUND' });
    expect((await shop.visitor.send('{ orders { nodes { id } } }')).errors[0].extensions.code).toBe(
      'UNAUTHENTICATED',
    );
  });

  test('has a clock of their own, which never goes back', async () => {
    const [ahead, other] = [await openShop(paggo, { at: '2040-01-01T00:00:00Z' }), await openShop(paggo)];
    expect([
      (await ahead.now()).getUTCFullYear(),
      Math.abs((await other.now()) - Date.now()) < 60_000,
    ]).toEqual([2040, true]);
    expect(await ahead.api.attempt('advanceClock', { to: '2039-01-01T00:00:00Z' })).toMatchObject({
      code: 'CLOCK_CANNOT_GO_BACK',
    });
  });
});
