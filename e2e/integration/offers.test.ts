import { randomUUID } from 'node:crypto';
import { afterAll, describe, expect, test } from 'vitest';
import { eventually } from '../support/eventually.ts';
import { startPaggo } from '../support/paggo.ts';
import { COURSE, MONTHLY_PLAN, newBuyer, ON_ORDER, openShop } from '../support/shop.ts';

const paggo = await startPaggo();
afterAll(() => paggo.stop());

const brl = (name, amount, more = {}) => ({ name, price: { amount, currency: 'BRL' }, ...more });
const ON_OFFERS = '... on Product { bumps { id name price { amount } } }';
const ON_UPSELL =
  '... on Upsell { id total { amount } terms methods cardLast4 declined offer { kind name } }';
const LINES = 'status refunded { amount } lines { id description amount discount refunded accessUrl }';

async function shopWithBumps(main = COURSE) {
  const shop = await openShop(paggo, { at: '2031-01-10T15:00:00Z' });
  const product = await shop.product(main);
  const workbook = await shop.product(brl('Workbook', 4000, { accessUrl: 'https://example.com/workbook' }));
  const audio = await shop.product(brl('Audio', 2500));
  const offers = {
    productId: product.id,
    bumps: [{ productId: workbook.id, price: 1990 }, { productId: audio.id }],
  };
  const { bumps } = await shop.api.mutate('setProductOffers', offers, ON_OFFERS);
  return { shop, product, workbook, audio, offers, bumps };
}

describe.concurrent('order bumps', () => {
  test('they share one charge, with a line each, and a coupon lowers only the main product', async () => {
    const { shop, product, bumps } = await shopWithBumps();
    await shop.coupon({ code: 'HALF', percentOff: 50 });
    const order = await shop.buy(product, { bumpIds: bumps.map(({ id }) => id), couponCode: 'half' });
    await shop.advance();

    expect((await shop.order(order.id, LINES)).lines).toMatchObject([
      { description: 'Course', amount: 9990, discount: 4995 },
      { description: 'Workbook', amount: 1990, discount: 0, accessUrl: 'https://example.com/workbook' },
      { description: 'Audio', amount: 2500, discount: 0 },
    ]);
    expect(await shop.assertBooksMatch()).toEqual([4995 + 1990 + 2500]);
    expect((await shop.mail(order.customer.email))[0].text).toContain('https://example.com/workbook');
  });

  test('beside a trial only the bump is charged today, and renewals leave it out', async () => {
    const { shop, product, bumps } = await shopWithBumps({
      ...MONTHLY_PLAN,
      billing: { cycle: 'MONTHLY', trialDays: 7 },
    });
    const order = await shop.buy(product, { bumpIds: [bumps[0].id] });
    expect(order.subscription.status).toBe('TRIALING');
    expect((await shop.order(order.id, 'consentText')).consentText).toMatch(/^R\$\s?19\.90 today/);
    await shop.advance({ days: 40 });
    expect(await shop.assertBooksMatch()).toEqual([1990, 4990, 4990]);
  });

  test('a line is refunded alone, and only once', async () => {
    const { shop, product, bumps } = await shopWithBumps();
    const { id: orderId } = await shop.buy(product, { bumpIds: [bumps[0].id] });
    const lineId = (await shop.order(orderId, LINES)).lines[1].id;
    const refund = (input) =>
      shop.api.attempt(
        'refundOrder',
        { orderId, idempotencyKey: randomUUID(), ...input },
        `... on Order { ${LINES} }`,
      );

    expect((await refund({ lineId, amount: 1991 })).code).toBe('REFUND_TOO_LARGE');
    expect(await refund({ lineId })).toMatchObject({
      status: 'APPROVED',
      refunded: { amount: 1990 },
      lines: [{ refunded: 0 }, { refunded: 1990, accessUrl: null }],
    });
    expect((await refund({ lineId })).code).toBe('NOTHING_TO_REFUND');
    expect(await refund({})).toMatchObject({
      status: 'REFUNDED',
      lines: [{ refunded: 9990 }, { refunded: 1990 }],
    });
    await shop.assertBooksMatch();
  });

  test('a bump whose price was edited after the page was shown is refused, and the others keep their ids', async () => {
    const { shop, product, offers, bumps } = await shopWithBumps();
    offers.bumps[0].price = 2990;
    const edited = await shop.api.mutate('setProductOffers', offers, ON_OFFERS);
    expect(edited.bumps[1].id).toBe(bumps[1].id);
    expect((await shop.pay(product, { bumpIds: [bumps[0].id] })).code).toBe('OFFER_CHANGED');
    expect(await shop.simulator.charges()).toEqual([]);
  });

  test('an offer that could not be sold is refused at its field', async () => {
    const { shop, product, workbook } = await shopWithBumps();
    const plan = await shop.product(MONTHLY_PLAN);
    const dollars = await shop.product({ name: 'Abroad', price: { amount: 900, currency: 'USD' } });
    const foreign = await (await openShop(paggo)).product();
    const problem = async (input) =>
      (await shop.api.attempt('setProductOffers', { productId: product.id, ...input })).fields[0].path;
    const bumps = (...products) => ({ bumps: products.map(({ id }) => ({ productId: id })) });

    for (const wrong of [plan, dollars, foreign, product])
      expect(await problem(bumps(wrong))).toBe('bumps.0.productId');
    expect(await problem(bumps(workbook, workbook))).toBe('bumps.1.productId');
    expect(await problem(bumps(workbook, workbook, workbook, workbook))).toBe('bumps');
    expect(await problem({ downsell: { productId: workbook.id } })).toBe('downsell');
    expect(await problem({ changesTo: [plan.id] })).toBe('changesTo.0');
  });
});

async function afterPurchase(upsellProduct = brl('Masterclass', 30_000), purchase = {}) {
  const shop = await openShop(paggo, { at: '2031-01-10T15:00:00Z' });
  const [product, up, down] = await Promise.all(
    [COURSE, upsellProduct, brl('Summary', 5000)].map((input) => shop.product(input)),
  );
  await shop.api.mutate('setProductOffers', {
    productId: product.id,
    upsell: { productId: up.id, price: 2900 },
    downsell: { productId: down.id, price: 1500 },
  });
  const order = await shop.pay(product, purchase);
  const open = () =>
    shop.visitor.attempt('openUpsell', { checkoutSessionId: order.checkoutSessionId }, ON_UPSELL);
  const accept = ({ id }, input = {}) =>
    shop.visitor.attempt(
      'acceptUpsell',
      { upsellId: id, idempotencyKey: randomUUID(), method: 'CARD', ...input },
      ON_ORDER,
    );
  const decline = ({ id }) => shop.visitor.attempt('declineUpsell', { upsellId: id }, ON_UPSELL);
  const cards = async () =>
    (await shop.order(order.id, 'customer { savedCards { last4 } }')).customer.savedCards;
  return { shop, product, up, order, open, accept, decline, cards };
}

describe.concurrent('one-click upsells', () => {
  test('the card just used is charged once, however often the offer is accepted, and is not kept', async () => {
    const { shop, open, accept, cards } = await afterPurchase();
    const upsell = await open();
    expect(upsell).toMatchObject({ total: { amount: 2900 }, methods: ['CARD', 'PIX'], cardLast4: '4242' });
    expect((await open()).id).toBe(upsell.id);

    const orders = [
      ...(await Promise.all([accept(upsell), accept(upsell), accept(upsell)])),
      await accept(upsell),
    ];
    expect(new Set(orders.map(({ id }) => id)).size).toBe(1);
    expect(orders.at(-1).status).toBe('APPROVED');
    expect(await shop.assertBooksMatch()).toEqual([9990, 2900]);
    expect(await cards()).toEqual([]);
  });

  test('a subscription bought as an upsell keeps the card and renews at the offered price', async () => {
    const { shop, open, accept, cards } = await afterPurchase(MONTHLY_PLAN);
    const upsell = await open();
    expect((await accept(upsell, { expectedTerms: 'Other terms' })).code).toBe('OFFER_CHANGED');
    expect((await accept(upsell, { expectedTerms: upsell.terms })).subscription.status).toBe('ACTIVE');
    await shop.advance({ days: 32 });
    expect(await shop.assertBooksMatch()).toEqual([9990, 2900, 2900]);
    expect(await cards()).toEqual([{ last4: '4242' }]);
  });

  test('refusing leads to the downsell, and then to nothing', async () => {
    const { shop, open, accept, decline } = await afterPurchase();
    const upsell = await open();
    await accept(upsell, { method: 'PIX' });
    await decline(upsell);
    const downsell = await open();
    expect(downsell.offer).toEqual({ kind: 'DOWNSELL', name: 'Summary' });
    expect((await accept(upsell)).code).toBe('OFFER_CLOSED');
    await decline(downsell);
    expect((await open()).code).toBe('NO_UPSELL');
    await shop.advance();
    expect((await shop.simulator.charges()).map(({ status }) => status)).toEqual(['paid', 'cancelled']);
  });

  test('after a Pix it comes once that is paid, and takes a new Pix', async () => {
    const { shop, open, accept } = await afterPurchase(undefined, { method: 'PIX' });
    expect((await open()).code).toBe('NO_UPSELL');
    await shop.simulator.payOpenCode();
    await expect.poll(async () => (await open()).methods).toEqual(['PIX']);
    const upsell = await open();
    expect((await accept(upsell)).code).toBe('CARD_NOT_CHARGEABLE');
    const order = await accept(upsell, { method: 'PIX' });
    await shop.simulator.payOpenCode();
    await eventually(async () => (await shop.order(order.id)).status, 'APPROVED');
    expect(await shop.assertBooksMatch()).toEqual([9990, 2900]);
  });

  test('it ends after 30 minutes', async () => {
    const { shop, open, accept } = await afterPurchase();
    const upsell = await open();
    await shop.advance({ minutes: 31 });
    expect([(await open()).code, (await accept(upsell)).code]).toEqual(['NO_UPSELL', 'OFFER_CLOSED']);
  });

  test('a dropped reply ends as one charge', async () => {
    const { shop, open, accept, decline } = await afterPurchase();
    const upsell = await open();
    await shop.simulator.fault('drop-after-charge');
    const order = await accept(upsell);
    await accept(upsell);
    expect((await decline(upsell)).declined).toBe(false);
    await shop.advance({ minutes: 5 });
    expect((await shop.order(order.id)).status).toBe('APPROVED');
    expect(await shop.assertBooksMatch()).toEqual([9990, 2900]);
  });

  test('someone who has the product already gets the downsell', async () => {
    const { shop, product, up } = await afterPurchase();
    const customer = newBuyer();
    await shop.buy(up, { customer });
    const { checkoutSessionId } = await shop.buy(product, { customer });
    expect((await shop.visitor.attempt('openUpsell', { checkoutSessionId }, ON_UPSELL)).offer.kind).toBe(
      'DOWNSELL',
    );
  });
});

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
