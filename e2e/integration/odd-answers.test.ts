import { randomUUID } from 'node:crypto';
import { reconcile } from '@paggo/domain/restore/reconcile';
import { afterAll, describe, expect, test } from 'vitest';
import { startPaggo } from '../support/paggo.ts';
import { MONTHLY_PLAN, openShop } from '../support/shop.ts';

/** Answers that the simulators never give, by adapter method. Each gets the real call, and the request. */
let twists = {};
function twisted({ gateways }) {
  const connect = (definition) => (config) =>
    new Proxy(definition.connect(config), {
      get: (adapter, method) =>
        twists[method] ? (request) => twists[method](adapter[method], request) : adapter[method],
    });
  const entries = Object.entries(gateways).map(([name, each]) => [name, { ...each, connect: connect(each) }]);
  return { gateways: Object.fromEntries(entries) };
}

const paggo = await startPaggo({ deps: twisted });
afterAll(() => paggo.stop());

function newShop(...gateways) {
  twists = {};
  return openShop(paggo, { gateways, at: '2031-01-10T15:00:00Z' });
}
const refund = (shop, { id }, amount?) =>
  shop.api.attempt('refundOrder', { orderId: id, amount, idempotencyKey: randomUUID() });
const standing = (shop, { id }) =>
  shop.order(
    id,
    'status refunded { amount } refunds { status } payments { id needsAttention owed { amount } }',
  );
const alerts = async (shop) =>
  (await shop.mail(shop.owner.email)).filter(({ subject }) => /attention/.test(subject));
async function refundInPanel(shop, amount?) {
  const { id } = (await shop.simulator.charges()).at(-1);
  await shop.simulator.control(`/charges/${id}/refund`, { amount });
}

describe('a refund', () => {
  test('that stays pending is not sent again, and the merchant is told to look and not to pay', async () => {
    const shop = await newShop('STRIPE');
    const order = await shop.buy(await shop.product());
    let sent = 0;
    twists.refund = async () => ({ kind: 'pending', gatewayRefundId: `re_${++sent}` });
    twists.lookUpRefund = async () => ({ kind: 'unknown', message: 'No answer.' });
    await refund(shop, order, 2000);
    await shop.advance({ days: 13 });
    expect(await standing(shop, order)).toMatchObject({ refunds: [{ status: 'PENDING' }] });
    expect(await alerts(shop)).toEqual([]);

    await shop.advance({ days: 3 });
    expect(await alerts(shop)).toMatchObject([
      { subject: expect.stringContaining('20.00'), text: expect.stringContaining('Do not send the money') },
    ]);
    await shop.api.mutate('settleRefund', { paymentId: order.payments[0].id, returned: true });
    expect(await standing(shop, order)).toMatchObject({
      refunded: { amount: 2000 },
      payments: [{ needsAttention: false }],
    });
    expect(sent).toBe(1);
  });

  test('that fails later is owed at its own amount, and is booked once when returned by hand', async () => {
    const shop = await newShop('STRIPE');
    const order = await shop.buy(await shop.product());
    twists.refund = async () => ({ kind: 'pending', gatewayRefundId: 're_1' });
    twists.lookUpRefund = async () => ({ kind: 'failed', message: 'The account is closed.' });
    await refund(shop, order, 2000);
    await shop.advance({ minutes: 1 });
    expect(await alerts(shop)).toMatchObject([{ subject: expect.stringContaining('20.00') }]);
    expect(await standing(shop, order)).toMatchObject({ payments: [{ owed: { amount: 2000 } }] });

    const settle = () =>
      shop.api.attempt('settleRefund', { paymentId: order.payments[0].id, returned: true });
    const answers = await Promise.all([settle(), settle()]);
    expect(answers.flatMap(({ code }) => code ?? [])).toEqual(['NOTHING_TO_SETTLE']);
    expect(await standing(shop, order)).toMatchObject({
      refunded: { amount: 2000 },
      payments: [{ needsAttention: false, owed: { amount: 0 } }],
    });
  });

  test("made in the gateway's panel while ours waits is booked, and nobody is asked to pay again", async () => {
    const shop = await newShop('STRIPE');
    const order = await shop.buy(await shop.product());
    await shop.simulator.fault('unavailable', 1000, { on: 'refund' });
    await refund(shop, order, 3000);
    await refundInPanel(shop);
    await shop.advance();
    await shop.simulator.fault('unavailable', 0, { on: 'refund' });
    await shop.advance({ minutes: 5 });

    expect(await standing(shop, order)).toMatchObject({ status: 'REFUNDED', refunded: { amount: 9990 } });
    expect(await alerts(shop)).toEqual([]);
    await shop.assertBooksMatch();
  });

  test("made in PagBank's panel, which sends no word of it, is found before ours is sent", async () => {
    const shop = await newShop('PAGBANK');
    const order = await shop.buy(await shop.product());
    twists.lookUp = async () => ({ kind: 'absent' });
    await refundInPanel(shop);
    await shop.advance();
    twists = {};

    expect(await refund(shop, order)).toMatchObject({ code: 'NOTHING_TO_REFUND' });
    expect((await standing(shop, order)).status).toBe('REFUNDED');
  });

  test('gives no credit towards an upgrade', async () => {
    const shop = await newShop('STRIPE');
    const pro = await shop.product({ ...MONTHLY_PLAN, price: { amount: 9990, currency: 'BRL' } });
    const order = await shop.buy(await shop.product(MONTHLY_PLAN));
    await refund(shop, order, 3990);
    const { preview } = await shop.api.query(
      'query ($input: PlanChangePreviewInput!) { preview: planChangePreview(input: $input) { ... on PlanChangePreview { total { amount } } } }',
      { input: { subscriptionId: order.subscription.id, productId: pro.id } },
    );
    expect(preview.total.amount).toBe(9990 - 1000);
  });
});

test('a charge that the gateway shows only after it was given up on is found without a webhook', async () => {
  const shop = await newShop('ASAAS');
  const product = await shop.product();
  for (const method of ['lookUp', 'resolve', 'cancel']) twists[method] = async () => ({ kind: 'absent' });
  await shop.simulator.fault('drop-after-charge');
  const { id, checkoutSessionId, customer } = await shop.pay(product);
  await shop.advance({ minutes: 25 });
  await shop.buy(product, { checkoutSessionId, customer });
  twists = {};
  await shop.advance({ hours: 2 });

  expect((await shop.order(id)).status).toBe('APPROVED');
  expect((await shop.simulator.charges()).map(({ refunded }) => refunded)).toEqual([9990, 0]);
  await shop.assertBooksMatch();
});

test('a late "not charged" does not fail over once the watcher may have sent the request again', async () => {
  const shop = await newShop('PAGARME', 'STRIPE');
  twists.charge = async (charge, request) => {
    twists = {};
    await charge(request);
    await paggo.deps.db.payment.updateMany({
      where: { id: request.paymentId, status: 'PROCESSING' },
      data: { status: 'UNKNOWN' },
    });
    return { kind: 'unavailable', cause: 'outage', message: 'It could not be reached.' };
  };
  await shop.simulator.fault('webhook-lost');
  const { id } = await shop.pay(await shop.product());
  await shop.advance({ minutes: 5 });

  expect(await shop.order(id)).toMatchObject({ status: 'APPROVED', payments: [{ gateway: 'PAGARME' }] });
  expect(await shop.assertBooksMatch()).toEqual([9990]);
});

test('a renewal that the gateway always turns down goes through dunning, and is not postponed for ever', async () => {
  const shop = await newShop('STRIPE');
  const { subscription, customer } = await shop.buy(await shop.product(MONTHLY_PLAN));
  twists.charge = async () => ({
    kind: 'unavailable',
    cause: 'rejected_request',
    message: 'No such customer.',
  });
  await shop.advanceTo('2031-02-10T16:00:00Z');
  const { status, orders } = await shop.subscription(subscription.id);
  expect(status).toBe('PAST_DUE');
  expect((await shop.mail(customer.email)).at(-1).text).toContain(orders[1].url);

  await shop.advance({ days: 10 });
  expect((await shop.subscription(subscription.id)).status).toBe('CANCELLED');
});

describe("a renewal's Pix whose webhook is lost", () => {
  async function paidUnseen(at) {
    const shop = await newShop('MERCADO_PAGO');
    const { id } = await shop.pay(await shop.product(MONTHLY_PLAN), { method: 'PIX' });
    await shop.simulator.payOpenCode();
    await shop.advance({ minutes: 1 });
    await shop.simulator.fault('webhook-lost');
    await shop.advanceTo(at);
    await shop.simulator.payOpenCode();
    return { shop, id: (await shop.order(id)).subscription.id };
  }

  test('is found before its payer is taken for late', async () => {
    const { shop, id } = await paidUnseen('2031-02-10T14:55:00Z');
    await shop.advance({ minutes: 10 });
    expect(await shop.subscription(id)).toMatchObject({
      status: 'ACTIVE',
      orders: [{}, { status: 'APPROVED' }],
    });
  });

  test('keeps the subscription alive while the gateway cannot be asked', async () => {
    const { shop, id } = await paidUnseen('2031-02-12T12:00:00Z');
    await shop.simulator.fault('outage');
    await shop.advanceTo('2031-02-23T12:00:00Z');
    expect((await shop.subscription(id)).status).toBe('PAST_DUE');
    await shop.simulator.fault('outage', 0);
    await shop.advance({ days: 1 });

    expect((await shop.subscription(id)).status).toBe('ACTIVE');
    expect(await shop.assertBooksMatch()).toEqual([4990, 4990]);
  });

  test('is returned after a cancellation, however long the gateway was silent', async () => {
    const { shop, id } = await paidUnseen('2031-02-12T12:00:00Z');
    await shop.simulator.fault('outage');
    await shop.api.mutate('cancelSubscription', { subscriptionId: id, immediately: true });
    await shop.advance({ days: 20 });
    await shop.simulator.fault('outage', 0);
    await shop.advance({ days: 2 });

    expect((await shop.simulator.charges()).map(({ refunded }) => refunded)).toEqual([0, 4990]);
    await shop.assertBooksMatch();
  });
});

test('a restore by hand gets past a switched-off account that answers nothing', async () => {
  const shop = await newShop('STRIPE');
  const { subscription } = await shop.buy(await shop.product(MONTHLY_PLAN));
  const silence = async () => ({ kind: 'unknown', message: 'The key is revoked.' });
  twists = { resolve: silence, lookUp: silence, listPayments: silence };
  await shop.simulator.fault('drop-after-charge');
  await shop.advance({ days: 31, hours: 1 });
  await shop.api.mutate('updateGatewayAccount', { gatewayAccountId: shop.simulator.id, enabled: false });

  await reconcile(paggo.deps, new Date(), true);
  expect((await shop.subscription(subscription.id)).orders[1].status).toBe('PROCESSING');
  twists = {};
  await shop.advance({ days: 1 });
  expect(await shop.assertBooksMatch()).toEqual([4990, 4990]);
});

test('after a restore by hand, a renewal that turns out declined is put before the merchant, not tried again', async () => {
  const shop = await newShop('STRIPE');
  const { subscription } = await shop.buy(await shop.product(MONTHLY_PLAN));
  const silence = async () => ({ kind: 'unknown', message: 'No answer.' });
  twists = {
    charge: (real, request) => real(request).then(silence),
    resolve: silence,
    lookUp: silence,
    listPayments: silence,
  };
  await shop.simulator.fault('decline-soft');
  await shop.advance({ days: 31, hours: 1 });

  await reconcile(paggo.deps, new Date(), true);
  twists = {};
  await shop.advance({ days: 15 });
  const renewal = (await shop.subscription(subscription.id)).orders[1];
  expect((await standing(shop, renewal)).payments).toMatchObject([{}, { needsAttention: true }]);
  expect((await shop.simulator.charges()).map(({ status }) => status)).toEqual(['paid', 'declined']);
});
