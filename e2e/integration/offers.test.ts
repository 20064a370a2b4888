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
