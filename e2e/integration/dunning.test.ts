import { randomUUID } from 'node:crypto';
import { afterAll, expect, test } from 'vitest';
import { startPaggo } from '../support/paggo.ts';
import { MONTHLY_PLAN, newBuyer, ON_ORDER, ON_SUBSCRIPTION, openShop } from '../support/shop.ts';

const paggo = await startPaggo();
afterAll(() => paggo.stop());

/** The renewal falls due on 1 February, so dunning day n is the date n + 1. */
const afterDay = (n) => new Date(Date.UTC(2031, 1, 1 + n, 18));
const dayOf = (instant) => new Date(instant).getUTCDate() - 1;

async function subscriberAboutToRenew(customer = newBuyer()) {
  const shop = await openShop(paggo, { at: '2031-01-01T15:00:00Z' });
  const order = await shop.buy(await shop.product(MONTHLY_PLAN), { customer });
  await shop.advance();
  const subscriptionId = order.subscription.id;
  const mailBefore = (await shop.mail(customer.email)).length;
  const read = () => shop.subscription(subscriptionId);
  const renewal = async () => (await read()).orders[1];
  return {
    shop,
    order,
    subscriptionId,
    read,
    renewal,
    tries: async () =>
      (await renewal()).payments.map((payment) => [dayOf(payment.createdAt), payment.status]),
    mail: async () => (await shop.mail(customer.email)).slice(mailBefore),
  };
}

const declinedOn = (...days) => days.map((day) => [day, 'DECLINED']);

test('a card that keeps declining is tried on days 0, 1, 3, 5 and 7, and cancelled on day 10', async () => {
  const { shop, read, renewal, tries, mail } = await subscriberAboutToRenew(
    newBuyer({ phone: '(21) 98765-4321' }),
  );
  await shop.simulator.fault('decline-soft', 99);

  const mailByDay = [];
  for (let day = 0; day <= 10; day++) {
    await shop.advanceTo(afterDay(day));
    mailByDay.push((await mail()).length);
    expect((await read()).status).toBe(day < 10 ? 'PAST_DUE' : 'CANCELLED');
  }
  await shop.advance({ days: 60 });

  expect(await tries()).toEqual(declinedOn(0, 1, 3, 5, 7));
  expect(mailByDay).toEqual([1, 2, 2, 3, 3, 4, 4, 5, 5, 5, 6]);
  const letters = await mail();
  const { url, status } = await renewal();
  expect(new Set(letters.map((letter) => letter.subject)).size).toBe(6);
  expect(letters.map((letter) => letter.text.includes(url))).toEqual([true, true, true, true, true, false]);
  expect(await shop.mail('+5521987654321')).toMatchObject([{ text: expect.stringContaining(url) }]);
  expect([status, dayOf((await read()).cancelledAt)]).toEqual(['CANCELLED', 10]);
  expect((await shop.simulator.charges()).map((charge) => charge.status)).toEqual([
    'paid',
    ...Array(5).fill('declined'),
  ]);
  await shop.assertBooksMatch();
});

test('a card that works again on day 3 is active, on its old anchor', async () => {
  const { shop, order, read, tries, mail } = await subscriberAboutToRenew();
  await shop.simulator.fault('decline-soft', 2);
  await shop.advanceTo(afterDay(20));

  expect(await tries()).toEqual([...declinedOn(0, 1), [3, 'APPROVED']]);
  expect(await read()).toMatchObject({
    status: 'ACTIVE',
    nextBillingAt: order.subscription.nextBillingAt.replace('-02-', '-03-'),
  });
  expect(await mail()).toHaveLength(4);
  expect(await shop.assertBooksMatch()).toEqual([4990, 4990]);
});

test('dunning goes on after a restart', async () => {
  const { shop, read, tries, mail } = await subscriberAboutToRenew();
  await shop.simulator.fault('decline-soft', 99);
  await shop.advanceTo(afterDay(3));
  await paggo.restart();
  await shop.advanceTo(afterDay(11));

  expect(await tries()).toEqual(declinedOn(0, 1, 3, 5, 7));
  expect([(await read()).status, (await mail()).length]).toEqual(['CANCELLED', 6]);
});

test('after a hard decline the e-mails go on and the retries do not', async () => {
  const { shop, subscriptionId, read, tries, mail } = await subscriberAboutToRenew();
  await shop.simulator.fault('decline-hard');
  await shop.advanceTo(afterDay(2));
  expect(await shop.api.attempt('retrySubscription', { subscriptionId, idempotencyKey: 'k' })).toMatchObject({
    code: 'CARD_NOT_CHARGEABLE',
  });
  await shop.advanceTo(afterDay(11));

  expect(await tries()).toEqual(declinedOn(0));
  expect([(await read()).status, (await mail()).length]).toEqual(['CANCELLED', 6]);
});

test("a network's advice to wait 4 days makes day 5 the first retry", async () => {
  const { shop, tries } = await subscriberAboutToRenew();
  await shop.simulator.fault('decline-soft', 1, { advice: '27' });
  await shop.advanceTo(afterDay(11));
  expect(await tries()).toEqual([
    [0, 'DECLINED'],
    [5, 'APPROVED'],
  ]);
});

test('extra tries spend no step, repeat nothing, and stop at 7 declines in a day', async () => {
  const { shop, subscriptionId, tries, mail } = await subscriberAboutToRenew();
  await shop.simulator.fault('decline-soft', 99);
  await shop.advanceTo(afterDay(0));

  const codes = [];
  for (const idempotencyKey of ['a', 'a', 'b', 'c', 'd', 'e', 'f', 'g']) {
    codes.push((await shop.api.attempt('retrySubscription', { subscriptionId, idempotencyKey })).code);
  }
  await shop.advance();

  expect(codes).toEqual([...Array(7).fill(undefined), 'CARD_NOT_CHARGEABLE']);
  expect([(await tries()).length, (await mail()).length]).toEqual([7, 1]);
});

test('a gateway outage spends no dunning step', async () => {
  const { shop, read, tries, mail } = await subscriberAboutToRenew();
  await shop.simulator.fault('unavailable', 3);
  await shop.advanceTo(afterDay(0));

  expect((await tries()).map(([, status]) => status)).toEqual([
    'UNAVAILABLE',
    'UNAVAILABLE',
    'UNAVAILABLE',
    'APPROVED',
  ]);
  expect((await read()).status).toBe('ACTIVE');
  expect(await mail()).toMatchObject([{ subject: expect.stringMatching(/receipt/i) }]);
});

test.each(['drop-after-charge', 'error-after-charge', 'drop-before-charge'])(
  'a renewal that meets %s is charged once',
  async (fault) => {
    const { shop, read, mail } = await subscriberAboutToRenew();
    await shop.simulator.fault(fault);
    await shop.advanceTo(afterDay(2));

    expect((await read()).status).toBe('ACTIVE');
    expect(await shop.assertBooksMatch()).toEqual([4990, 4990]);
    expect(await mail()).toMatchObject([{ subject: expect.stringMatching(/receipt/i) }]);
  },
);

test('a new card is charged at once, even after a hard decline', async () => {
  const { shop, order, subscriptionId, read, tries } = await subscriberAboutToRenew();
  await shop.simulator.fault('decline-hard');
  await shop.advanceTo(afterDay(2));
  await shop.api.mutate('changeCard', {
    subscriptionId,
    idempotencyKey: 'k',
    cardTokens: await shop.cardTokens('5555555555554444'),
  });

  await expect.poll(tries).toEqual([
    [0, 'DECLINED'],
    [2, 'APPROVED'],
  ]);
  expect(await read()).toMatchObject({
    status: 'ACTIVE',
    nextBillingAt: order.subscription.nextBillingAt.replace('-02-', '-03-'),
  });
  await shop.advanceTo('2031-03-02T00:00:00Z');
  expect((await read()).orders).toHaveLength(3);
  expect(await shop.assertBooksMatch()).toEqual([4990, 4990, 4990]);
});

test("a card given on the e-mail's page pays that same order and takes over", async () => {
  const { shop, subscriptionId, renewal } = await subscriberAboutToRenew();
  await shop.simulator.fault('decline-hard');
  await shop.advanceTo(afterDay(4));
  const { id, accessKey } = await renewal();
  const cardTokens = await shop.cardTokens('5555555555554444');

  const order = await shop.visitor.mutate(
    'payOrder',
    { accessKey, idempotencyKey: randomUUID(), method: 'CARD', cardTokens },
    ON_ORDER,
  );

  expect(order).toMatchObject({ id, status: 'APPROVED', subscription: { status: 'ACTIVE' } });
  const { subscription } = await shop.api.query(
    `{ subscription(id: "${subscriptionId}") { savedCard { last4 } } }`,
  );
  expect(subscription.savedCard.last4).toBe('4444');
});

test('a Pix for an overdue order recovers it', async () => {
  const { shop, read, renewal } = await subscriberAboutToRenew();
  await shop.simulator.fault('decline-soft', 99);
  await shop.advanceTo(afterDay(1));
  await shop.visitor.mutate('payOrder', {
    accessKey: (await renewal()).accessKey,
    idempotencyKey: 'k',
    method: 'PIX',
  });
  await shop.simulator.payOpenCode();
  await shop.advanceTo(afterDay(12));

  expect((await read()).status).toBe('ACTIVE');
  expect(await shop.assertBooksMatch()).toEqual([4990, 4990]);
});

test('cancelling stops dunning', async () => {
  const { shop, subscriptionId, tries, mail } = await subscriberAboutToRenew();
  await shop.simulator.fault('decline-soft', 99);
  await shop.advanceTo(afterDay(1));
  expect(await shop.api.mutate('cancelSubscription', { subscriptionId }, ON_SUBSCRIPTION)).toMatchObject({
    status: 'CANCELLED',
  });
  await shop.advanceTo(afterDay(20));
  expect([await tries(), (await mail()).length]).toEqual([declinedOn(0, 1), 3]);
});

test('a pause stops dunning, and resuming pays the same cycle once', async () => {
  const { shop, subscriptionId, read, tries } = await subscriberAboutToRenew();
  await shop.simulator.fault('decline-soft', 2);
  await shop.advanceTo(afterDay(1));
  await shop.api.mutate('pauseSubscription', { subscriptionId });
  await shop.advanceTo(afterDay(20));
  await shop.api.mutate('resumeSubscription', { subscriptionId }, '', 'SubscriptionInput');

  await expect.poll(tries).toEqual([...declinedOn(0, 1), [20, 'APPROVED']]);
  expect((await read()).nextBillingAt).toMatch(/^2031-03-21/);
});

test('steps missed during our own downtime collapse into one', async () => {
  const { shop, read, tries, mail } = await subscriberAboutToRenew();
  await shop.simulator.fault('decline-soft', 99);
  await shop.advanceTo(afterDay(0));

  // Six days pass with nothing running.
  await paggo.deps.db.merchant.updateMany({
    where: { users: { some: { email: shop.owner.email } } },
    data: { clockOffsetMs: { increment: 6 * 86_400_000 } },
  });
  await shop.advanceTo(afterDay(11));

  expect(await tries()).toEqual(declinedOn(0, 6, 7));
  expect([dayOf((await read()).cancelledAt), (await mail()).length]).toEqual([10, 4]);
});
