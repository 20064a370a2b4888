import { afterAll, describe, expect, test } from 'vitest';
import { startPaggo } from '../support/paggo.ts';
import { MONTHLY_PLAN, ON_SUBSCRIPTION, openShop, TRIAL_PLAN } from '../support/shop.ts';

const paggo = await startPaggo();
afterAll(() => paggo.stop());

const day = (instant) => instant?.slice(0, 10);
const paid = (subscription) => subscription.orders.map((order) => [day(order.paidAt), order.total.amount]);

async function subscribe(plan, { at = '2031-01-24T15:00:00Z', coupon = null, timezone = undefined } = {}) {
  const shop = await openShop(paggo, { at, timezone });
  const product = await shop.product(plan);
  if (coupon) await shop.coupon({ code: 'SAVE', ...coupon });
  const order = await shop.buy(product, { couponCode: coupon && ' save ' });
  const { id } = order.subscription;
  return {
    shop,
    product,
    order,
    id,
    read: () => shop.subscription(id),
    subjects: async () => (await shop.mail(order.customer.email)).map((mail) => mail.subject),
    act: (name, input = {}, type?) =>
      shop.api.attempt(name, { subscriptionId: id, ...input }, ON_SUBSCRIPTION, type),
  };
}

describe('billing', () => {
  test('a trial bought on 24 January charges 4.50 on 31 January, then 9.00 on 28 February and 31 March', async () => {
    const { shop, order, read } = await subscribe(TRIAL_PLAN);
    expect(order).toMatchObject({ total: { amount: 0 }, payments: [], subscription: { status: 'TRIALING' } });
    expect(await shop.simulator.charges()).toEqual([]);

    await shop.advanceTo('2031-04-01T00:00:00Z');

    const subscription = await read();
    expect(paid(subscription)).toEqual([
      ['2031-01-24', 0],
      ['2031-01-31', 450],
      ['2031-02-28', 900],
      ['2031-03-31', 900],
    ]);
    expect(subscription.orders[1].paidAt).toBe(order.subscription.nextBillingAt);
    expect([subscription.status, day(subscription.nextBillingAt)]).toEqual(['ACTIVE', '2031-04-30']);
    expect(await shop.assertBooksMatch()).toEqual([450, 900, 900]);
  });

  test('the buyer gets the terms, a reminder 7 days before each rise, and a receipt for each charge', async () => {
    const { shop, order, subjects } = await subscribe({
      ...TRIAL_PLAN,
      billing: { ...TRIAL_PLAN.billing, trialDays: 14 },
    });
    const mail = () => shop.mail(order.customer.email);

    await shop.advanceTo('2031-01-31T14:00:00Z');
    expect(await mail()).toMatchObject([{ text: expect.stringMatching(/14 days.*\$4\.50.*\$9\.00/s) }]);
    await shop.advanceTo('2031-01-31T16:00:00Z');
    expect((await mail()).slice(1)).toMatchObject([
      { subject: expect.stringMatching(/trial/i), text: expect.stringContaining('$4.50') },
    ]);
    await shop.advanceTo('2031-02-28T14:00:00Z');
    expect((await subjects()).slice(2)).toEqual([expect.stringMatching(/receipt/i)]);
    await shop.advanceTo('2031-02-28T16:00:00Z');
    expect((await mail()).slice(3)).toMatchObject([{ text: expect.stringContaining('$9.00') }]);
    await shop.advanceTo('2031-04-08T00:00:00Z');
    expect((await subjects()).slice(4)).toEqual([
      expect.stringMatching(/receipt/i),
      expect.stringMatching(/receipt/i),
    ]);
  });

  test("dates follow the merchant's time zone", async () => {
    const { shop, read } = await subscribe(MONTHLY_PLAN, { at: '2031-02-01T01:00:00Z' });
    expect((await read()).nextBillingAt).toMatch(/^2031-03-01T01:00/);
    await shop.advanceTo('2031-03-02T00:00:00Z');
    expect((await read()).nextBillingAt).toMatch(/^2031-04-01T01:00/);
  });

  test('a coupon lowers its cycles, after the first-payment price, and rounds half up', async () => {
    const { shop } = await subscribe(TRIAL_PLAN, { coupon: { percentOff: 15, cycles: 2 } });
    await shop.advanceTo('2031-04-01T00:00:00Z');
    expect(await shop.assertBooksMatch()).toEqual([382, 765, 900]);
  });

  test('a free cycle is paid without a charge, and the card is still saved', async () => {
    const { shop, read } = await subscribe(MONTHLY_PLAN, { coupon: { percentOff: 100, cycles: 2 } });
    await shop.advanceTo('2031-03-25T00:00:00Z');
    expect(paid(await read())).toEqual([
      ['2031-01-24', 0],
      ['2031-02-24', 0],
      ['2031-03-24', 4990],
    ]);
    expect(await shop.assertBooksMatch()).toEqual([4990]);
  });

  test("an amount under the gateway's minimum in a later cycle is refused at checkout", async () => {
    const shop = await openShop(paggo);
    const product = await shop.product({
      ...TRIAL_PLAN,
      billing: { ...TRIAL_PLAN.billing, firstPaymentAmount: 30 },
    });
    expect(await shop.pay(product)).toMatchObject({
      code: 'AMOUNT_BELOW_MINIMUM',
      message: expect.stringMatching(/\$0\.30.*\$0\.50/),
    });
  });

  test('a fixed number of cycles runs out', async () => {
    const { shop, read } = await subscribe({
      ...MONTHLY_PLAN,
      billing: { cycle: 'QUARTERLY', interval: 2, totalCycles: 2 },
    });
    await shop.advanceTo('2032-01-23T00:00:00Z');
    expect(await read()).toMatchObject({ status: 'ACTIVE', nextBillingAt: null });
    await shop.advanceTo('2033-01-01T00:00:00Z');
    const subscription = await read();
    expect([subscription.status, paid(subscription)]).toEqual([
      'EXPIRED',
      [
        ['2031-01-24', 4990],
        ['2031-07-24', 4990],
      ],
    ]);
  });

  test('the workflow continues as new after 12 cycles, and shows its standing to ops', async () => {
    const { shop, id, read } = await subscribe(MONTHLY_PLAN);
    await shop.advance();
    const workflow = paggo.temporal.workflow.getHandle(`subscription/${id}`);
    const firstRun = (await workflow.describe()).runId;

    await shop.advanceTo('2032-03-01T00:00:00Z');

    expect(await shop.assertBooksMatch()).toHaveLength(14);
    const nextCharge = new Date((await read()).nextBillingAt);
    await expect
      .poll(async () => (await workflow.describe()).searchAttributes)
      .toMatchObject({ PaggoStatus: ['ACTIVE'], PaggoNextCharge: [nextCharge] });
    expect(
      (await paggo.temporal.workflow.getHandle(`subscription/${id}`, firstRun).describe()).status.name,
    ).toBe('CONTINUED_AS_NEW');
  });

  test('a workflow that is lost is rebuilt from Postgres', async () => {
    const { shop, id } = await subscribe(MONTHLY_PLAN);
    await shop.advanceTo('2031-03-01T00:00:00Z');
    await paggo.temporal.workflow.getHandle(`subscription/${id}`).terminate();
    await shop.advanceTo('2031-04-01T00:00:00Z');
    expect(await shop.assertBooksMatch()).toEqual([4990, 4990, 4990]);
  });

  test('one address cannot subscribe twice, even from two tabs at once', async () => {
    const { shop, product, order } = await subscribe(MONTHLY_PLAN);
    const shouting = { ...order.customer, email: order.customer.email.toUpperCase() };
    expect(await shop.pay(product, { customer: shouting })).toMatchObject({ code: 'ALREADY_SUBSCRIBED' });

    const customer = { ...order.customer, email: 'two-tabs@example.com' };
    const tabs = await Promise.all([shop.pay(product, { customer }), shop.pay(product, { customer })]);
    expect(tabs.filter((tab) => tab.status === 'APPROVED')).toHaveLength(1);
    expect(await shop.assertBooksMatch()).toEqual([4990, 4990]);
  });
});

describe('cancelling', () => {
  test('at the end of the period keeps what was paid for, and bills no more', async () => {
    const { shop, read, act, order } = await subscribe(MONTHLY_PLAN);
    expect(await act('cancelSubscription')).toMatchObject({
      status: 'ACTIVE',
      nextBillingAt: null,
      cancelledAt: null,
    });
    await shop.advanceTo('2031-06-01T00:00:00Z');
    expect(await read()).toMatchObject({
      status: 'CANCELLED',
      cancelledAt: order.subscription.nextBillingAt,
    });
    expect(await shop.assertBooksMatch()).toEqual([4990]);
  });

  test('can be undone until then', async () => {
    const { shop, read, act } = await subscribe(MONTHLY_PLAN);
    await act('cancelSubscription');
    await shop.advance({ days: 10 });
    await act('undoCancellation', {}, 'SubscriptionInput');
    await shop.advanceTo('2031-03-01T00:00:00Z');
    expect(paid(await read())).toEqual([
      ['2031-01-24', 4990],
      ['2031-02-24', 4990],
    ]);
  });

  test('now ends a trial with no charge and one e-mail, however often it is asked', async () => {
    const { shop, act, subjects } = await subscribe(TRIAL_PLAN);
    const first = await act('cancelSubscription', { immediately: true });
    expect(first).toMatchObject({ status: 'CANCELLED', nextBillingAt: null });
    expect(await act('cancelSubscription', { immediately: true })).toEqual(first);
    expect(await act('undoCancellation', {}, 'SubscriptionInput')).toMatchObject({
      code: 'SUBSCRIPTION_ENDED',
    });
    await shop.advance({ days: 60 });
    expect(await shop.simulator.charges()).toEqual([]);
    expect((await subjects()).filter((subject) => /cancel/i.test(subject))).toHaveLength(1);
  });
});

describe('pausing', () => {
  test('bills nothing, and resuming after the period charges at once on a new anchor', async () => {
    const { shop, read, act } = await subscribe(MONTHLY_PLAN);
    expect(await act('pauseSubscription')).toMatchObject({ status: 'PAUSED', nextBillingAt: null });
    await shop.advanceTo('2031-05-10T15:00:00Z');
    const resumed = await act('resumeSubscription', {}, 'SubscriptionInput');
    expect([resumed.status, day(resumed.nextBillingAt)]).toEqual(['ACTIVE', '2031-06-10']);
    await shop.advanceTo('2031-06-11T00:00:00Z');
    expect(paid(await read())).toEqual([
      ['2031-01-24', 4990],
      ['2031-05-10', 4990],
      ['2031-06-10', 4990],
    ]);
    await shop.assertBooksMatch();
  });

  test('resuming within the period changes no date', async () => {
    const { shop, act, order } = await subscribe(MONTHLY_PLAN);
    await act('pauseSubscription');
    await shop.advance({ days: 5 });
    expect(await act('resumeSubscription', {}, 'SubscriptionInput')).toMatchObject({
      status: 'ACTIVE',
      nextBillingAt: order.subscription.nextBillingAt,
    });
    expect(await shop.assertBooksMatch()).toEqual([4990]);
  });

  test('with a date ends by itself', async () => {
    const { shop, read, act } = await subscribe(MONTHLY_PLAN);
    await act('pauseSubscription', { resumeAt: '2031-04-05T12:00:00Z' });
    await shop.advanceTo('2031-05-06T00:00:00Z');
    expect(paid(await read())).toEqual([
      ['2031-01-24', 4990],
      ['2031-04-05', 4990],
      ['2031-05-05', 4990],
    ]);
  });
});
