import { afterAll, describe, expect, test } from 'vitest';
import { startPaggo } from '../support/paggo.ts';
import { buyerApi, portalLink, sellerId } from '../support/portal.ts';
import { COURSE, MONTHLY_PLAN, newBuyer, newEmail, ON_ORDER, openShop } from '../support/shop.ts';

const paggo = await startPaggo();
afterAll(() => paggo.stop());

const subjects = async (shop, email) => (await shop.mail(email)).map(({ subject }) => subject);
const configure = async (shop, data) =>
  paggo.deps.db.merchant.update({ where: { id: await sellerId(shop) }, data });

describe.concurrent('the portal', () => {
  test('a link signs in one of several rivals, and a stranger gets the same answer and no link', async () => {
    const shop = await openShop(paggo);
    const { customer } = await shop.buy(await shop.product());
    const stranger = newEmail();
    for (const email of [customer.email, stranger]) {
      const answer = await shop.visitor.mutate(
        'requestPortalLink',
        { email },
        '... on PortalLinkRequest { email }',
      );
      expect(answer.email).toBe(email);
    }
    const token = new URL(await portalLink(shop, customer.email)).searchParams.get('token');
    expect(await shop.mail(stranger)).toEqual([]);

    const tries = await Promise.all([1, 2, 3].map(() => shop.visitor.attempt('redeemPortalLink', { token })));
    expect(tries.map(({ code }) => code ?? 'in').sort()).toEqual(['LINK_EXPIRED', 'LINK_EXPIRED', 'in']);
  });

  test("a buyer can neither see nor change another buyer's records", async () => {
    const shop = await openShop(paggo);
    const plan = await shop.product(MONTHLY_PLAN);
    const [mine, theirs] = [await shop.buy(plan), await shop.buy(plan)];
    const buyer = await buyerApi(shop, mine.customer.email);
    const customerId = (await shop.order(theirs.id, 'customer { id }')).customer.id;

    expect(await buyer.query('{ subscriptions { nodes { id } } billingHistory { nodes { id } } }')).toEqual({
      subscriptions: { nodes: [{ id: mine.subscription.id }] },
      billingHistory: { nodes: [{ id: mine.id }] },
    });
    const answers = [
      await buyer.attempt('cancelSubscription', { subscriptionId: theirs.subscription.id }),
      await buyer.attempt('withdrawFromPurchase', { orderId: theirs.id }),
      await buyer.attempt('exportCustomerData', { customerId }),
    ];
    expect(answers.map(({ code }) => code)).toEqual(['NOT_FOUND', 'NOT_FOUND', 'NOT_FOUND']);
  });

  test('withdrawing refunds once and ends the subscription, until the guarantee has run out', async () => {
    const shop = await openShop(paggo, { at: '2031-04-01T15:00:00Z' });
    const plan = await shop.product(MONTHLY_PLAN);
    const [early, late] = [await shop.buy(plan), await shop.buy(plan)];
    const [first, second] = [
      await buyerApi(shop, early.customer.email),
      await buyerApi(shop, late.customer.email),
    ];

    await shop.advanceTo('2031-04-08T23:50:00-03:00');
    await Promise.all(
      [1, 2].map(() => first.mutate('withdrawFromPurchase', { orderId: early.id }, ON_ORDER)),
    );
    await shop.advanceTo('2031-04-09T00:00:00-03:00');
    expect((await second.attempt('withdrawFromPurchase', { orderId: late.id })).code).toBe(
      'OUTSIDE_GUARANTEE',
    );

    expect(await shop.order(early.id)).toMatchObject({
      status: 'REFUNDED',
      subscription: { status: 'CANCELLED' },
    });
    expect((await shop.simulator.charges()).map(({ refunded }) => refunded)).toEqual([4990, 0]);
  });

  test('day 5 of dunning sends one SMS, with the link that pays the order', async () => {
    const shop = await openShop(paggo, { at: '2031-04-01T15:00:00Z' });
    const phone = '+5521998765005';
    const { subscription } = await shop.buy(await shop.product(MONTHLY_PLAN), {
      customer: newBuyer({ phone }),
    });
    await shop.simulator.fault('decline-soft', 10);

    await shop.advanceTo('2031-05-06T12:00:00Z');
    expect(await shop.mail(phone)).toEqual([]);
    await shop.advanceTo('2031-05-09T12:00:00Z');
    const overdue = (await shop.subscription(subscription.id)).orders.at(-1);
    expect(await shop.mail(phone)).toMatchObject([{ text: expect.stringContaining(overdue.url) }]);
  });
});

describe.concurrent('cart recovery', () => {
  async function leaveCart(shop, product, email = newEmail()) {
    const checkoutSessionId = await shop.checkout(product);
    await shop.visitor.mutate('saveCheckoutDraft', {
      checkoutSessionId,
      email,
      name: 'Test Buyer',
      phone: '(11) 9',
    });
    return { checkoutSessionId, email };
  }

  test('one e-mail after 30 idle minutes leads back to the form, and the sale is marked', async () => {
    const shop = await openShop(paggo);
    const course = await shop.product(COURSE);
    const { checkoutSessionId, email } = await leaveCart(shop, course);
    await shop.advance({ minutes: 20 });
    await shop.visitor.mutate('saveCheckoutDraft', { checkoutSessionId, email, phone: '(11) 91' });
    await shop.advance({ minutes: 20 });
    expect(await shop.mail(email)).toEqual([]);

    await shop.advance({ days: 3 });
    const [reminder, ...others] = await shop.mail(email);
    expect(others).toEqual([]);
    const { resumedCheckout } = await shop.visitor.query(
      'query ($token: String!) { resumedCheckout(token: $token) { session { id } draft { email phone } } }',
      { token: /resume=(\w+)/.exec(reminder.text)[1] },
    );
    expect(resumedCheckout).toEqual({
      session: { id: checkoutSessionId },
      draft: { email, phone: '(11) 91' },
    });

    const { id } = await shop.buy(course, { checkoutSessionId, customer: newBuyer({ email }) });
    expect(await paggo.deps.db.order.findUnique({ where: { id } })).toMatchObject({ savedByRecovery: true });
  });

  test('a second follows after a day if wanted, unless the buyer has unsubscribed', async () => {
    const shop = await openShop(paggo);
    await configure(shop, { recoverySecondEmail: true });
    const course = await shop.product(COURSE);
    const [stays, leaves] = [await leaveCart(shop, course), await leaveCart(shop, course)];
    await shop.advance({ hours: 24 });
    expect(await shop.mail(stays.email)).toHaveLength(1);
    const key = /unsubscribe\/(\w+)/.exec((await shop.mail(leaves.email))[0].text)[1];
    await shop.visitor.mutate('unsubscribeFromRecovery', { key });

    await shop.advance({ days: 10 });
    await leaveCart(shop, course, leaves.email);
    await shop.advance({ days: 2 });
    expect(await subjects(shop, stays.email)).toEqual([expect.any(String), 'Still interested in Course?']);
    expect(await shop.mail(leaves.email)).toHaveLength(1);
  });

  test('none goes out after a purchase in another tab, or while a boleto is open', async () => {
    const shop = await openShop(paggo, { gateways: ['ASAAS'] });
    const course = await shop.product(COURSE);
    const [bought, waiting, gone] = await Promise.all([1, 2, 3].map(() => leaveCart(shop, course)));
    await shop.buy(course, { customer: newBuyer({ email: bought.email }) });
    const { checkoutSessionId, email } = waiting;
    await shop.pay(course, { checkoutSessionId, method: 'BOLETO', customer: newBuyer({ email }) });

    await shop.advance({ minutes: 35 });
    const reminders = async ({ email }) =>
      (await shop.mail(email)).filter(({ text }) => text.includes('resume=')).length;
    expect(await Promise.all([bought, waiting, gone].map(reminders))).toEqual([0, 0, 1]);
  });
});

describe.concurrent("Meta's Conversions API", () => {
  const TRACKING = { fbp: 'fb.1.1700000000000.123', fbc: 'fb.1.1700000000000.click' };

  async function trackedShop(pixelId, settings = {}) {
    const shop = await openShop(paggo, { gateways: ['ASAAS'] });
    await configure(shop, {
      metaPixelId: pixelId,
      metaAccessToken: paggo.deps.vault.seal('token'),
      ...settings,
    });
    const course = await shop.product(COURSE);
    return {
      shop,
      async pay(tracking, input = {}) {
        const session = await shop.visitor.mutate(
          'startCheckout',
          { productId: course.id, tracking },
          '... on CheckoutSession { id }',
        );
        return shop.pay(course, { checkoutSessionId: session.id, ...input });
      },
      async received() {
        await shop.advance({ minutes: 5 });
        return (await fetch(`${paggo.sandboxUrl}/meta/v24.0/${pixelId}/events`)).json();
      },
    };
  }

  test("a Pix is reported once, when it is paid, under the order's id", async () => {
    const { shop, pay, received } = await trackedShop('1001');
    await shop.simulator.fault('webhook-repeat');
    const order = await pay(TRACKING, {
      method: 'PIX',
      customer: newBuyer({ email: ' Buyer@Example.com ' }),
    });
    expect(await received()).toEqual([]);

    await shop.simulator.payOpenCode();
    await shop.advance({ minutes: 20 });
    expect(await received()).toMatchObject([
      {
        event_name: 'Purchase',
        event_id: order.id,
        custom_data: { currency: 'BRL', value: 99.9 },
        user_data: {
          ...TRACKING,
          em: ['6a6c26195c3682faa816966af789717c3bfa834eee6c599d667d2b3429c27cfd'],
          ph: ['eeff2a7b3fdffa242c44700da8293d40c64a070956a3cdac36a4553dd4786704'],
        },
      },
    ]);
  });

  test('where consent is required, only a buyer who gave it is reported', async () => {
    const { pay, received } = await trackedShop('1002', { requireConsent: true });
    await pay(TRACKING);
    await pay({ ...TRACKING, consent: false });
    const agreed = await pay({ ...TRACKING, consent: true });
    expect((await received()).map(({ event_id }) => event_id)).toEqual([agreed.id]);
  });

  test('a refused report is tried again', async () => {
    const { shop, pay, received } = await trackedShop('1003', { metaAccessToken: paggo.deps.vault.seal('') });
    await pay(TRACKING);
    await shop.advance({ minutes: 0.1 });
    const refused = await paggo.deps.db.adConversion.findFirst({
      where: { merchantId: await sellerId(shop) },
    });
    expect(refused).toMatchObject({ sentAt: null, failure: 'Meta answered 400' });
    await configure(shop, { metaAccessToken: paggo.deps.vault.seal('token') });
    expect(await received()).toHaveLength(1);
  });
});
