import { afterAll, describe, expect, test } from 'vitest';
import { startPaggo } from '../support/paggo.ts';
import { buyerApi } from '../support/portal.ts';
import { COURSE, MONTHLY_PLAN, newBuyer, openShop, TRIAL_PLAN } from '../support/shop.ts';

const paggo = await startPaggo();
afterAll(() => paggo.stop());

const PREVIEW = `query ($input: CheckoutPreviewInput!) { checkoutPreview(input: $input) { ... on CheckoutPreview {
  total { amount } terms fingerprint couponRefusalCode
  options { refusalCode ways { method savedCard { id last4 } accounts { buyerFields maxInstallments } } } } } }`;

async function preview(client, product, input = {}) {
  return (await client.query(PREVIEW, { input: { productId: product.id, ...input } })).checkoutPreview;
}

async function shopSelling(input, options = {}) {
  const shop = await openShop(paggo, { at: '2031-04-01T15:00:00Z', ...options });
  return { shop, product: await shop.product(input) };
}

const outcomes = (results) => results.map(({ status, code }) => status ?? code).sort();

describe('a coupon', () => {
  test('holds within its dates, for its products and in its currency', async () => {
    const { shop, product } = await shopSelling(COURSE);
    const other = await shop.product(COURSE);
    const dates = { validFrom: '2031-04-02T00:00:00Z', validUntil: '2031-04-03T00:00:00Z' };
    await shop.coupon({ code: 'DAY', percentOff: 15, productIds: [product.id], ...dates });
    await shop.coupon({ code: 'DOLLARS', amountOff: { amount: 500, currency: 'USD' } });
    async function expectRefused(item, couponCode, code) {
      expect(await preview(shop.visitor, item, { couponCode })).toMatchObject({
        couponRefusalCode: code,
        total: { amount: 9990 },
      });
      expect((await shop.pay(item, { couponCode })).code).toBe(code);
    }

    await expectRefused(product, 'NONE', 'COUPON_NOT_FOUND');
    await expectRefused(product, 'DOLLARS', 'COUPON_NOT_APPLICABLE');
    await expectRefused(product, 'DAY', 'COUPON_NOT_STARTED');
    await shop.advanceTo(dates.validFrom);
    await expectRefused(other, 'DAY', 'COUPON_NOT_APPLICABLE');
    await shop.buy(product, { couponCode: ' d ay ' });
    await shop.advanceTo(dates.validUntil);
    await expectRefused(product, 'DAY', 'COUPON_EXPIRED');
    // 15% of 99.90 is 14.985, which rounds up.
    expect(await shop.assertBooksMatch()).toEqual([8491]);
  });

  test('keeps its total limit, and its limit for each customer, under concurrent buyers', async () => {
    const { shop, product } = await shopSelling(COURSE);
    await shop.coupon({ code: 'THREE', percentOff: 50, maxUses: 3 });
    await shop.coupon({ code: 'ONCE', amountOff: { amount: 990, currency: 'BRL' }, maxUsesPerCustomer: 1 });
    const atOnce = (times, input) =>
      Promise.all(Array.from({ length: times }, () => shop.pay(product, input)));

    expect(outcomes(await atOnce(8, { couponCode: 'THREE' }))).toEqual([
      ...Array(3).fill('APPROVED'),
      ...Array(5).fill('COUPON_EXHAUSTED'),
    ]);
    expect(outcomes(await atOnce(4, { couponCode: 'ONCE', customer: newBuyer() }))).toEqual([
      'APPROVED',
      ...Array(3).fill('COUPON_ALREADY_USED'),
    ]);
    expect(await shop.assertBooksMatch()).toEqual([4995, 4995, 4995, 9000]);
  });

  test('is held by an open Pix, and given back by a decline or an expiry', async () => {
    const { shop, product } = await shopSelling(COURSE);
    const couponCode = (await shop.coupon({ code: 'LAST', percentOff: 50, maxUses: 1 })).code;
    const refusalFor = async (checkoutSessionId?) =>
      (await preview(shop.visitor, product, { couponCode, checkoutSessionId })).couponRefusalCode;

    expect((await shop.pay(product, { couponCode, card: '4000000000009995' })).status).toBe('DECLINED');
    const pix = await shop.pay(product, { couponCode, method: 'PIX' });
    expect(pix.status).toBe('PENDING');
    expect([await refusalFor(), await refusalFor(pix.checkoutSessionId)]).toEqual(['COUPON_EXHAUSTED', null]);
    await shop.advance({ hours: 2 });
    await shop.buy(product, { couponCode });
    expect(await shop.assertBooksMatch()).toEqual([4995]);
  });

  test('lasts its cycles, exactly as the accepted terms say', async () => {
    const { shop, product } = await shopSelling(MONTHLY_PLAN);
    await shop.coupon({ code: 'TWO', percentOff: 20, cycles: 2 });
    const { terms, fingerprint } = await preview(shop.visitor, product, { couponCode: 'two' });
    const order = await shop.buy(product, { couponCode: 'two', expectedFingerprint: fingerprint });
    await shop.advanceTo('2031-06-02T00:00:00Z');

    expect(terms).toBe(
      'R$39.92 today, then R$39.92 on May 1, 2031, then R$49.90 every month from Jun 1, 2031, until you cancel.',
    );
    expect((await shop.order(order.id, 'consentText')).consentText).toBe(terms);
    expect(await shop.assertBooksMatch()).toEqual([3992, 3992, 4990]);
  });
});

describe('a preview', () => {
  test('cannot be paid once a later price or date has changed, though today is still free', async () => {
    const { shop, product } = await shopSelling(TRIAL_PLAN);
    const payAsShown = async ({ fingerprint }) =>
      (await shop.pay(product, { expectedFingerprint: fingerprint })).code;

    const beforeRise = await preview(shop.visitor, product);
    await shop.api.mutate('updateProduct', {
      productId: product.id,
      price: { amount: 1900, currency: 'USD' },
    });
    expect(await payAsShown(beforeRise)).toBe('TERMS_CHANGED');
    const yesterdays = await preview(shop.visitor, product);
    await shop.advance({ days: 1 });
    expect(await payAsShown(yesterdays)).toBe('TERMS_CHANGED');
    await shop.buy(product, { expectedFingerprint: (await preview(shop.visitor, product)).fingerprint });
  });

  test('offers what the gateways can take, and says why when they cannot', async () => {
    const { shop, product } = await shopSelling(
      { ...COURSE, maxInstallments: 6 },
      { gateways: ['STRIPE', 'PAGBANK'] },
    );
    const [card] = (await preview(shop.visitor, product)).options.ways;
    expect(card.accounts).toEqual([
      { buyerFields: [], maxInstallments: 1 },
      { buyerFields: ['DOCUMENT', 'PHONE', 'ADDRESS'], maxInstallments: 6 },
    ]);

    const inDollars = await shop.product({ ...COURSE, price: { amount: 900, currency: 'USD' } });
    await shop.coupon({ code: 'ALMOST', percentOff: 99 });
    expect((await preview(shop.visitor, inDollars)).options.ways.map(({ method }) => method)).toEqual([
      'CARD',
    ]);
    expect((await preview(shop.visitor, inDollars, { couponCode: 'ALMOST' })).options).toEqual({
      ways: [],
      refusalCode: 'AMOUNT_BELOW_MINIMUM',
    });
  });

  test('shows a saved card only to its signed-in owner, at its own seller', async () => {
    const { shop, product } = await shopSelling(COURSE);
    const elsewhere = await shopSelling(COURSE);
    const { customer } = await shop.buy(product, { saveCard: true });
    const buyer = await buyerApi(shop, customer.email);
    const cardsFor = async (client, item) =>
      (await preview(client, item)).options.ways.flatMap(({ savedCard }) => savedCard ?? []);

    const cards = await cardsFor(buyer, product);
    expect(cards).toMatchObject([{ last4: '4242' }]);
    expect([await cardsFor(shop.visitor, product), await cardsFor(buyer, elsewhere.product)]).toEqual([
      [],
      [],
    ]);
    expect((await shop.pay(product, { customer, cardTokens: [], savedCardId: cards[0].id })).code).toBe(
      'NOT_FOUND',
    );
  });
});

test('a session keeps its latest campaign, and hands it to the order', async () => {
  const { shop, product } = await shopSelling(COURSE);
  const start = async (input) =>
    (
      await shop.visitor.mutate(
        'startCheckout',
        { productId: product.id, ...input },
        '... on CheckoutSession { id }',
      )
    ).id;
  const id = await start({ attribution: { utmSource: 'first' }, country: 'pt' });
  const attribution = {
    utmSource: 'second',
    utmCampaign: `a\u0000\n${'b'.repeat(300)}`,
    referrer: 'https://blog.example/post',
  };

  expect(await start({ continueSessionId: id, attribution })).toBe(id);
  expect(await start({ continueSessionId: id, attribution: {} })).toBe(id);
  expect(await start({ continueSessionId: id, productId: (await shop.product(COURSE)).id })).not.toBe(id);
  const order = await shop.buy(product, { checkoutSessionId: id, customer: newBuyer({ address: null }) });
  expect((await shop.order(order.id, 'origin { utmSource utmCampaign referrer country }')).origin).toEqual({
    ...attribution,
    utmCampaign: `a ${'b'.repeat(198)}`,
    country: 'PT',
  });
});
