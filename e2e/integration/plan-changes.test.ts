import { randomUUID } from 'node:crypto';
import { afterAll, describe, expect, test } from 'vitest';
import { eventually } from '../support/eventually.ts';
import { startPaggo } from '../support/paggo.ts';
import { openShop } from '../support/shop.ts';

const paggo = await startPaggo();
afterAll(() => paggo.stop());

const brl = (name, amount, more = {}) => ({ name, price: { amount, currency: 'BRL' }, ...more });
const plan = (name, amount, cycle = 'MONTHLY', more = {}) =>
  brl(name, amount, { billing: { cycle, ...more } });
const STANDING =
  'status product { name } nextProduct { name } price { amount } mrr { amount } nextBillingAt nextAmount { amount }';
const ON_PREVIEW =
  '... on PlanChangePreview { direction appliesNow charge { amount } credit { amount } total { amount } nextBillingAt endsDiscount } ... on Error { code }';

/** On a plan of R$ 30 since 1 April, a month of 30 days. */
async function subscriber({ purchase = {}, billing = {}, retention = {} } = {}) {
  const shop = await openShop(paggo, { at: '2031-04-01T15:00:00Z' });
  const [current, lite, pro, yearly] = await Promise.all(
    [
      plan('Standard', 3000, 'MONTHLY', billing),
      plan('Lite', 1500),
      plan('Pro', 9000),
      plan('Yearly', 30_000, 'YEARLY'),
    ].map((input) => shop.product(input)),
  );
  await shop.api.mutate('setProductOffers', {
    productId: current.id,
    changesTo: [lite.id, pro.id],
    ...retention,
  });
  await shop.coupon({ code: 'THIRD', amountOff: { amount: 1000, currency: 'BRL' } });
  const order = await shop.pay(current, typeof purchase === 'function' ? await purchase(shop) : purchase);
  if (order.status === 'PENDING') await shop.simulator.payOpenCode();
  await eventually(async () => (await shop.order(order.id)).status, 'APPROVED');
  const subscriptionId = (await shop.order(order.id)).subscription.id;

  const read = async (fields = STANDING) =>
    (await shop.api.query(`{ subscription(id: "${subscriptionId}") { ${fields} } }`)).subscription;
  const preview = async ({ id }) =>
    (
      await shop.api.query(
        `{ p: planChangePreview(input: { subscriptionId: "${subscriptionId}", productId: "${id}" }) { ${ON_PREVIEW} } }`,
      )
    ).p;
  const change = async (product, input = {}) =>
    shop.api.attempt(
      'changePlan',
      {
        subscriptionId,
        productId: product.id,
        idempotencyKey: randomUUID(),
        expectedTotal: input.expectedTotal ?? (await preview(product)).total.amount,
        ...input,
      },
      '... on PlanChange { id appliedAt order { id status } }',
    );
  const subjects = async () => (await shop.mail(order.customer.email)).map(({ subject }) => subject);
  return { shop, order, subscriptionId, lite, pro, yearly, read, preview, change, subjects };
}

describe.concurrent('plan changes', () => {
  test('an upgrade charges the previewed difference now, once, and renews at the new price on the old date', async () => {
    const { shop, pro, read, preview, change, subjects } = await subscriber();
    await shop.advanceTo('2031-04-21T18:00:00Z');
    expect(await preview(pro)).toMatchObject({
      appliesNow: true,
      charge: { amount: 3000 },
      credit: { amount: 1000 },
      total: { amount: 2000 },
    });
    expect((await change(pro, { expectedTotal: 1999 })).code).toBe('TOTAL_CHANGED');

    const request = { idempotencyKey: 'once', expectedTotal: 2000 };
    await Promise.all([change(pro, request), change(pro, request), change(pro, { expectedTotal: 2000 })]);
    expect(await read()).toMatchObject({
      product: { name: 'Pro' },
      mrr: { amount: 9000 },
      nextBillingAt: expect.stringMatching(/^2031-05-01/),
    });
    await shop.advanceTo('2031-05-02T00:00:00Z');
    expect(await shop.assertBooksMatch()).toEqual([3000, 2000, 9000]);
    expect(await subjects()).toContain('Your plan is now Pro');
  });

  test('a failed upgrade changes nothing', async () => {
    const { shop, pro, read, change } = await subscriber();
    const before = await read();
    await shop.simulator.fault('decline-soft');
    expect(await change(pro)).toMatchObject({ appliedAt: null, order: { status: 'DECLINED' } });
    expect(await read()).toEqual(before);
    await shop.advanceTo('2031-05-02T00:00:00Z');
    expect(await shop.assertBooksMatch()).toEqual([3000, 3000]);
  });

  test('an upgrade whose reply was dropped blocks another, and applies when its money is found', async () => {
    const { shop, pro, yearly, read, change } = await subscriber();
    await shop.simulator.fault('drop-after-charge');
    await change(pro);
    expect(['PAYMENT_IN_PROGRESS', 'TOTAL_CHANGED']).toContain(
      (await change(yearly, { expectedTotal: 27_000 })).code,
    );
    await shop.advance({ minutes: 5 });
    expect((await read()).product.name).toBe('Pro');
    expect(await shop.assertBooksMatch()).toEqual([3000, 6000]);
  });

  test('moving to a yearly plan starts a new period, credits what was really paid, and ends the coupon', async () => {
    const { shop, yearly, read, preview, change } = await subscriber({ purchase: { couponCode: 'third' } });
    await shop.advanceTo('2031-04-16T15:00:00Z');
    expect(await preview(yearly)).toMatchObject({ total: { amount: 29_000 }, endsDiscount: true });
    await change(yearly);
    expect(await read()).toMatchObject({
      mrr: { amount: 2500 },
      nextBillingAt: expect.stringMatching(/^2032-04-16/),
    });
    await shop.advanceTo('2032-04-17T00:00:00Z');
    expect(await shop.assertBooksMatch()).toEqual([2000, 29_000, 30_000]);
  });

  test('a downgrade waits for the renewal, and can be undone until then', async () => {
    const { shop, subscriptionId, lite, read, change } = await subscriber();
    expect(await change(lite)).toMatchObject({ appliedAt: null, order: null });
    expect(await read()).toMatchObject({
      product: { name: 'Standard' },
      nextProduct: { name: 'Lite' },
      mrr: { amount: 3000 },
      nextAmount: { amount: 1500 },
    });
    await shop.api.mutate('undoPlanChange', { subscriptionId }, '', 'SubscriptionInput');
    await shop.advanceTo('2031-05-02T00:00:00Z');
    await change(lite);
    await shop.advanceTo('2031-06-02T00:00:00Z');
    expect(await read()).toMatchObject({
      product: { name: 'Lite' },
      nextProduct: null,
      mrr: { amount: 1500 },
    });
    expect(await shop.assertBooksMatch()).toEqual([3000, 3000, 1500]);
  });

  test('a Pix subscriber who pays the lower plan early keeps the higher one to the end of its period', async () => {
    const { shop, lite, read, change } = await subscriber({ purchase: { method: 'PIX' } });
    await shop.advanceTo('2031-04-29T00:00:00Z');
    await change(lite);
    await shop.advance();
    await shop.simulator.payOpenCode();
    await eventually(async () => (await read('paidCycles')).paidCycles, 2);
    expect((await read()).product.name).toBe('Standard');
    await shop.advanceTo('2031-05-02T00:00:00Z');
    expect(await read()).toMatchObject({
      product: { name: 'Lite' },
      nextBillingAt: expect.stringMatching(/^2031-06-01/),
    });
    expect(await shop.assertBooksMatch()).toEqual([3000, 1500]);
  });

  test("an upgrade's Pix that is paid after the subscription was cancelled is returned", async () => {
    const { shop, subscriptionId, pro, read, change } = await subscriber();
    const { order } = await change(pro, { method: 'PIX' });
    await shop.api.mutate('cancelSubscription', { subscriptionId, immediately: true });
    await shop.simulator.payOpenCode();
    await shop.advance({ minutes: 10 });
    expect([(await shop.order(order.id)).status, (await read()).product.name]).toEqual([
      'CANCELLED',
      'Standard',
    ]);
    expect((await shop.simulator.charges()).at(-1)).toMatchObject({ amount: 6000, refunded: 6000 });
  });

  test('during a trial it applies at once and charges nothing until the trial ends', async () => {
    const { shop, pro, read, change } = await subscriber({ billing: { trialDays: 14 } });
    expect((await change(pro)).order).toBeNull();
    expect(await read()).toMatchObject({ status: 'TRIALING', product: { name: 'Pro' } });
    await shop.advanceTo('2031-04-16T00:00:00Z');
    expect(await shop.assertBooksMatch()).toEqual([9000]);
  });

  test('nobody ends up with two subscriptions to one plan', async () => {
    const { shop, order, lite, pro, preview, change } = await subscriber();
    await shop.buy(pro, { customer: order.customer });
    expect((await preview(pro)).code).toBe('ALREADY_SUBSCRIBED');
    await change(lite);
    expect((await shop.pay(lite, { customer: order.customer })).code).toBe('ALREADY_SUBSCRIBED');
  });
});

describe.concurrent('keeping a subscriber', () => {
  const retention = { retentionDiscount: { percentOff: 50, cycles: 2 }, retentionPauseMonths: 2 };
  const OFFER = 'retentionOffer { discount { amount { amount } } pause { resumeAt } }';

  test('the discount lasts its cycles, and is given once', async () => {
    const { shop, subscriptionId, pro, read, preview, subjects } = await subscriber({ retention });
    expect((await read(OFFER)).retentionOffer.discount.amount.amount).toBe(1500);
    const accept = (kind) =>
      shop.api.attempt('acceptRetentionOffer', { subscriptionId, kind, category: 'TOO_EXPENSIVE' });
    await accept('DISCOUNT');
    expect([(await accept('PAUSE')).code, (await read(OFFER)).retentionOffer]).toEqual([
      'OFFER_CLOSED',
      null,
    ]);
    expect((await preview(pro)).credit.amount).toBe(3000);
    await shop.advanceTo('2031-07-02T00:00:00Z');
    expect(await shop.assertBooksMatch()).toEqual([3000, 1500, 1500, 3000]);
    expect(await subjects()).toContain('Your 50% discount on Standard');
  });

  test('the pause replaces a scheduled cancellation, and billing starts again by itself', async () => {
    const { shop, subscriptionId, read } = await subscriber({ retention });
    await shop.api.mutate('cancelSubscription', { subscriptionId, category: 'TEMPORARY' });
    await shop.api.mutate('acceptRetentionOffer', { subscriptionId, kind: 'PAUSE' });
    await shop.advanceTo('2031-06-30T00:00:00Z');
    expect([(await read()).status, await shop.assertBooksMatch()]).toEqual(['PAUSED', [3000]]);
    await shop.advanceTo('2031-07-02T00:00:00Z');
    expect([(await read()).status, await shop.assertBooksMatch()]).toEqual(['ACTIVE', [3000, 3000]]);
  });

  test("no discount is offered on top of a coupon's", async () => {
    const { read } = await subscriber({ retention, purchase: { couponCode: 'third' } });
    expect((await read(OFFER)).retentionOffer).toMatchObject({
      discount: null,
      pause: { resumeAt: expect.stringMatching(/^2031-07-01/) },
    });
  });

  test('a card in its last month prompts one e-mail', async () => {
    const purchase = async ({ simulator }) => {
      const { token } = await simulator.control('/tokens', {
        number: '4242424242424242',
        expMonth: 6,
        expYear: 2031,
      });
      return { cardTokens: [{ gatewayAccountId: simulator.id, token }] };
    };
    const { shop, subjects } = await subscriber({ purchase });
    const warnings = async () =>
      (await subjects()).filter((subject) => subject.includes('about to expire')).length;
    await shop.advanceTo('2031-05-31T00:00:00Z');
    expect(await warnings()).toBe(0);
    await shop.advanceTo('2031-06-29T00:00:00Z');
    expect(await warnings()).toBe(1);
  });
});
