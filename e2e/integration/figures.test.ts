import { randomUUID } from 'node:crypto';
import { layDemoHistory } from '@paggo/domain/sandbox/demo/lay-history';
import { seedDemo } from '@paggo/domain/sandbox/seed-demo';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { graphqlClient } from '../support/graphql-client.ts';
import { startPaggo } from '../support/paggo.ts';
import { newBuyer, ON_ORDER, openShop } from '../support/shop.ts';
import { simulatorOf } from '../support/simulator.ts';

const paggo = await startPaggo();
afterAll(() => paggo.stop());

const brl = (name, amount, billing?) => ({ name, price: { amount, currency: 'BRL' }, billing });
const MONTHLY = { cycle: 'MONTHLY' };
const JANUARY = 'from: "2031-01-01", to: "2031-01-31"';
const FEBRUARY = 'from: "2031-02-01", to: "2031-02-28"';
const ALL = 'from: "2031-01-01"';
const REVENUE = 'gross refunds chargebacks net sales';

async function figuresOf(shop, period, fields) {
  return (await shop.api.query(`{ figures${period && `(${period})`} { ${fields} } }`)).figures;
}

/**
 * Every expected figure below is worked out from this table. Times are São Paulo's, and amounts in reais.
 *
 * 31 Jan 23:30  Course 100 + bump 20, then its upsell 50, from a Google ad. Three monthly plans at 100.
 *               A yearly plan at 1,200. A trial.
 *  1 Feb 00:30  Course 100 from Google, by failover; its upsell is left. US$ 9 from the United States.
 *               A declined card. A visit. A buyer who types an e-mail address and leaves.
 *  2 Feb        That buyer is reminded, and pays 100. The bump is refunded. The upsell is disputed.
 * 14 Feb 23:30  Halfway through the month, one plan is upgraded to 200, paying 50; one is cancelled; and one
 *               stays for half off its next cycle.
 * 28 Feb 23:30  The discounted plan renews at 50. The upgraded one is declined at both gateways.
 *  1 Mar 23:30  Dunning collects its 200.
 *  2 Mar        The dispute is won.
 */
async function liveThroughHistory() {
  const shop = await openShop(paggo, { gateways: ['STRIPE', 'PAGARME'], at: '2031-01-31T23:30:00-03:00' });
  const { api, visitor, accounts } = shop;
  const [stripe] = accounts;
  const [course, workbook, masterclass, monthly, pro, yearly, trial, abroad] = await Promise.all(
    [
      brl('Course', 10_000),
      brl('Workbook', 2000),
      brl('Masterclass', 5000),
      brl('Monthly', 10_000, MONTHLY),
      brl('Pro', 20_000, MONTHLY),
      brl('Yearly', 120_000, { cycle: 'YEARLY' }),
      brl('Trial', 10_000, { ...MONTHLY, trialDays: 60 }),
      { name: 'Abroad', price: { amount: 900, currency: 'USD' } },
    ].map((input) => shop.product(input)),
  );
  const offers = { bumps: [{ productId: workbook.id }], upsell: { productId: masterclass.id } };
  const { bumps } = await api.mutate(
    'setProductOffers',
    { productId: course.id, ...offers },
    '... on Product { bumps { id } }',
  );
  const retentionDiscount = { percentOff: 50, cycles: 1 };
  await api.mutate('setProductOffers', { productId: monthly.id, changesTo: [pro.id], retentionDiscount });

  const visit = async (attribution) =>
    (
      await visitor.mutate(
        'startCheckout',
        { productId: course.id, attribution },
        '... on CheckoutSession { id }',
      )
    ).id;
  const openUpsell = ({ checkoutSessionId }) =>
    visitor.mutate('openUpsell', { checkoutSessionId }, '... on Upsell { id }');
  const once = () => ({ idempotencyKey: randomUUID() });

  const checkoutSessionId = await visit({ utmSource: 'Google', utmMedium: 'cpc', utmCampaign: 'launch' });
  const first = await shop.buy(course, { checkoutSessionId, bumpIds: [bumps[0].id] });
  await visitor.mutate(
    'acceptUpsell',
    { ...once(), upsellId: (await openUpsell(first)).id, method: 'CARD' },
    ON_ORDER,
  );
  const plans = [];
  for (const product of [monthly, monthly, monthly, yearly, trial])
    plans.push((await shop.buy(product)).subscription.id);

  await shop.advanceTo('2031-02-01T00:30:00-03:00');
  await stripe.fault('unavailable');
  await openUpsell(await shop.buy(course, { checkoutSessionId: await visit({ utmSource: 'google' }) }));
  const address = {
    postalCode: '10001',
    street: 'Broadway',
    number: '1',
    city: 'New York',
    state: 'NY',
    country: 'US',
  };
  await shop.buy(abroad, { customer: newBuyer({ address, document: null, phone: null }) });
  await stripe.fault('decline-hard');
  await shop.pay(course);
  await visit();
  const leaver = { checkoutSessionId: await visit(), customer: newBuyer() };
  await visitor.mutate('saveCheckoutDraft', {
    checkoutSessionId: leaver.checkoutSessionId,
    email: leaver.customer.email,
  });
  const funnelAtFirst = (await figuresOf(shop, 'days: 1', 'funnel { visited identified submitted paid }'))
    .funnel;

  await shop.advanceTo('2031-02-02T12:00:00-03:00');
  await shop.buy(course, leaver);
  await api.mutate('refundOrder', { ...once(), orderId: first.id, amount: 2000 });
  const disputed = (await stripe.charges()).find(({ amount }) => amount === 5000);
  await stripe.control(`/charges/${disputed.id}/dispute`, {});
  await shop.advance();
  const { concerns } = await api.query('{ concerns { kind count } }');

  await shop.advanceTo('2031-02-14T23:30:00-03:00');
  const category = 'TOO_EXPENSIVE';
  await api.mutate('changePlan', {
    ...once(),
    subscriptionId: plans[0],
    productId: pro.id,
    expectedTotal: 5000,
  });
  await api.mutate('cancelSubscription', { subscriptionId: plans[1], immediately: true, category });
  await api.mutate('cancelSubscription', { subscriptionId: plans[2], category });
  await api.mutate('acceptRetentionOffer', { subscriptionId: plans[2], kind: 'DISCOUNT', category });

  for (const account of accounts) await account.fault('decline-soft');
  await shop.advanceTo('2031-03-02T12:00:00-03:00');
  await stripe.control(`/charges/${disputed.id}/dispute`, { outcome: 'won' });
  await shop.advance();
  return { shop, funnelAtFirst, concerns };
}

describe('a small history', () => {
  let history: Awaited<ReturnType<typeof liveThroughHistory>>;
  beforeAll(async () => {
    history = await liveThroughHistory();
  }, 120_000);
  const figures = (period, fields, currency = 'BRL') =>
    figuresOf(history.shop, `${period} currency: "${currency}"`, fields);
  const sales = async (by) =>
    (await figures(ALL, `sales(by: ${by}) { key name sales net }`)).sales.map((group) => [
      group.name ?? group.key,
      group.sales,
      group.net,
    ]);

  test("revenue falls on the merchant's days, less refunds and chargebacks", async () => {
    expect((await figures(ALL, `revenueSeries(by: MONTH) { to ${REVENUE} }`)).revenueSeries).toEqual([
      { to: '2031-01-31', gross: 167_000, refunds: 0, chargebacks: 0, net: 167_000, sales: 6 },
      { to: '2031-02-28', gross: 30_000, refunds: -2000, chargebacks: -5000, net: 23_000, sales: 4 },
      { to: '2031-03-02', gross: 20_000, refunds: 0, chargebacks: 5000, net: 25_000, sales: 1 },
    ]);
    expect(
      await figures(
        'to: "2031-02-02", days: 1',
        'revenue { net } previous { from revenue { net averageSale } }',
      ),
    ).toEqual({
      revenue: { net: 3000 },
      previous: { from: '2031-02-01', revenue: { net: 10_000, averageSale: 10_000 } },
    });
  });

  test('currencies stay apart', async () => {
    expect(
      await figures(ALL, 'currencies revenue { net sales } recurring { mrr } offers { kind }', 'USD'),
    ).toEqual({
      currencies: ['BRL', 'USD'],
      revenue: { net: 900, sales: 1 },
      recurring: { mrr: 0 },
      offers: [],
    });
  });

  test('sales are split by gateway, product, campaign and what saved them', async () => {
    expect(await sales('GATEWAY')).toEqual([
      ['STRIPE', 10, 205_000],
      ['PAGARME', 1, 10_000],
    ]);
    expect(await sales('PRODUCT')).toEqual([
      ['Yearly', 1, 120_000],
      ['Monthly', 4, 35_000],
      ['Course', 3, 30_000],
      ['Pro', 2, 25_000],
      ['Masterclass', 1, 5000],
    ]);
    expect(await sales('UTM_SOURCE')).toEqual([
      [null, 8, 190_000],
      ['google', 3, 25_000],
    ]);
    expect(await sales('UTM_CAMPAIGN')).toEqual([
      [null, 9, 200_000],
      ['launch', 2, 15_000],
    ]);
    expect(await sales('SAVED_BY')).toEqual([
      ['DUNNING', 1, 20_000],
      ['FAILOVER', 1, 10_000],
      ['RECOVERY', 1, 10_000],
    ]);
    expect((await figures(ALL, 'newCustomers { country customers }')).newCustomers).toEqual([
      { country: 'BR', customers: 8 },
      { country: 'US', customers: 1 },
    ]);
  });

  test('MRR counts a year by the month, and neither a trial nor a passing discount', async () => {
    const recurring =
      'recurring { mrrAtStart new expansion contraction churn mrr subscribers churnRate } lifetimeValue';
    expect(await figures(JANUARY, recurring)).toMatchObject({
      recurring: { mrrAtStart: 0, new: 40_000, mrr: 40_000, subscribers: 4, churnRate: 0 },
      lifetimeValue: null,
    });
    expect(await figures(FEBRUARY, recurring)).toEqual({
      recurring: {
        mrrAtStart: 40_000,
        new: 0,
        expansion: 10_000,
        contraction: 0,
        churn: -10_000,
        mrr: 40_000,
        subscribers: 3,
        churnRate: 0.25,
      },
      lifetimeValue: 53_333,
    });
    const { subscriptionCounts } = await figures('', 'subscriptionCounts { status count }');
    expect(subscriptionCounts.filter(({ count }) => count !== 0)).toEqual([
      { status: 'TRIALING', count: 1 },
      { status: 'ACTIVE', count: 3 },
      { status: 'CANCELLED', count: 1 },
    ]);
  });

  test('a checkout moves along the funnel of the day that it was opened', async () => {
    expect(history.funnelAtFirst).toEqual({ visited: 5, identified: 4, submitted: 3, paid: 2 });
    const { funnel } = await figures(FEBRUARY, 'funnel { visited identified submitted paid conversion }');
    expect(funnel).toEqual({ visited: 5, identified: 4, submitted: 4, paid: 3, conversion: 0.6 });
  });

  test('approval counts each attempt at each gateway, without card checks', async () => {
    const { gateways } = await figures(
      ALL,
      'gateways { approved declined unavailable approvalRate latencyMs }',
    );
    expect(gateways).toEqual([
      { approved: 11, declined: 2, unavailable: 1, approvalRate: 11 / 14, latencyMs: expect.any(Number) },
      { approved: 1, declined: 1, unavailable: 0, approvalRate: 0.5, latencyMs: expect.any(Number) },
    ]);
  });

  test('offers have take rates, and requests to cancel their reasons and saves', async () => {
    const fields =
      'offers { kind shown taken gross } retention { upgrades saveRate reasons { category cancelled savedByDiscount } }';
    expect(await figures(ALL, fields)).toEqual({
      offers: [
        { kind: 'BUMP', shown: 3, taken: 1, gross: 2000 },
        { kind: 'UPSELL', shown: 2, taken: 1, gross: 5000 },
      ],
      retention: {
        upgrades: 1,
        saveRate: 0.5,
        reasons: [{ category: 'TOO_EXPENSIVE', cancelled: 1, savedByDiscount: 1 }],
      },
    });
  });

  test('a dispute needs attention until it is decided', async () => {
    expect(history.concerns).toEqual([{ kind: 'OPEN_DISPUTE', count: 1 }]);
    expect((await history.shop.api.query('{ concerns { kind } }')).concerns).toEqual([]);
  });

  test('a new time zone moves the days, and going back gives the tallies that were kept up sale by sale', async () => {
    const { db } = paggo.deps;
    const { id } = (await history.shop.api.query('{ viewer { merchant { id } } }')).viewer.merchant;
    const januaryIn = async (timezone) => {
      await db.merchant.update({ where: { id }, data: { timezone } });
      return (await figures(JANUARY, 'revenue { net }')).revenue.net;
    };
    const tallies = () =>
      db.$queryRaw`SELECT * FROM tallies WHERE merchant_id = ${id} AND (count, amount) <> (0, 0) ORDER BY 2, 3, 4, 5, 6`;
    const keptUp = await tallies();

    expect(await januaryIn('UTC')).toBe(0);
    expect(await januaryIn('America/Los_Angeles')).toBe(177_000);
    expect(await januaryIn('America/Sao_Paulo')).toBe(167_000);
    expect(await tallies()).toEqual(keptUp);
  });

  test("another merchant's figures hold none of it, and have no made-up rates", async () => {
    const fields =
      'currencies revenue { net averageSale } funnel { conversion } recurring { churnRate } gateways { id }';
    expect(await figuresOf(await openShop(paggo), 'from: "2031-01-01", to: "2031-12-31"', fields)).toEqual({
      currencies: [],
      revenue: { net: 0, averageSale: null },
      funnel: { conversion: null },
      recurring: { churnRate: null },
      gateways: [],
    });
  });

  test.each([
    ['from: "2031-02-30"', 'Use a date'],
    ['from: "2031-02-02", to: "2031-02-01"', 'after the last'],
    ['from: "2001-01-01"', 'ten years'],
    ['from: "2031-01-01", days: 3', 'not both'],
  ])('%s is refused', async (period, cause) => {
    const { errors } = await history.shop.api.send(`{ figures(${period}) { today } }`);
    expect(errors).toMatchObject([
      { message: expect.stringContaining(cause), extensions: { code: 'INVALID_INPUT' } },
    ]);
  });
});

test('sales made while the figures are being read are each counted once', async () => {
  const shop = await openShop(paggo, { at: '2031-01-10T15:00:00Z' });
  const product = await shop.product(brl('Course', 1000));
  const read = () => figuresOf(shop, '', 'revenue { net sales } funnel { visited paid }');
  await Promise.all(Array.from({ length: 8 }, () => Promise.all([read(), shop.buy(product).then(read)])));
  expect(await read()).toEqual({ revenue: { net: 8000, sales: 8 }, funnel: { visited: 8, paid: 8 } });
});

test('a gateway turns amber at a fault, and red when it is unhealthy', async () => {
  const shop = await openShop(paggo);
  const product = await shop.product();
  const light = async () => (await shop.api.query('{ gatewayLights { light faults } }')).gatewayLights[0];
  expect(await light()).toEqual({ light: 'GREEN', faults: 0 });
  await shop.simulator.fault('outage');
  await shop.pay(product);
  expect(await light()).toEqual({ light: 'AMBER', faults: 1 });
  for (let faults = 1; faults < 5; faults++) await shop.pay(product);
  expect(await light()).toEqual({ light: 'RED', faults: 5 });
});

test("the demo's history agrees with the simulators, sends no mail, and is made once", async () => {
  const { deps } = paggo;
  const { email, password } = await seedDemo(deps);
  const stopped = AbortSignal.abort();
  await expect(layDemoHistory(deps, 8, stopped)).rejects.toBe(stopped.reason);
  const lay = () => layDemoHistory(deps, 8, new AbortController().signal);
  await lay();
  await lay();

  const { token } = await graphqlClient(paggo.url).mutate(
    'signIn',
    { email, password },
    '... on SignIn { token }',
  );
  const api = graphqlClient(paggo.url, token);
  const accounts = await deps.db.gatewayAccount.findMany({ where: { merchant: { demo: true } } });
  expect(accounts).toHaveLength(5);
  const simulators = accounts.map(({ id }) => simulatorOf({ simulatorUrl: deps.simulators.controlUrl(id) }));
  const paid = (await Promise.all(simulators.map((each) => each.charges())))
    .flat()
    .filter(({ status }) => status === 'paid');
  const total = (field) => paid.reduce((sum, charge) => sum + charge[field], 0);
  const { revenue } = await figuresOf({ api }, '', 'revenue { gross refunds sales }');

  expect(revenue.sales).toBeGreaterThan(10);
  expect(revenue).toEqual({ gross: total('amount'), refunds: 0 - total('refunded'), sales: paid.length });
  const { checkBooks } = await api.query(
    'mutation { checkBooks { ... on BooksCheck { findings { rule detail } } } }',
  );
  expect(checkBooks.findings).toEqual([]);
  const { id: merchantId, createdAt } = await deps.db.merchant.findFirstOrThrow({ where: { demo: true } });
  const ofThePast = { merchantId, createdAt: { lt: createdAt } };
  expect(await deps.db.event.count({ where: { ...ofThePast, relayedAt: null } })).toBe(0);
  expect(await deps.db.message.count({ where: { event: ofThePast } })).toBe(0);
}, 120_000);
