import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { graphqlClient } from './graphql-client.ts';
import { simulatorOf } from './simulator.ts';

export const ORDER_FIELDS = `id status paidAt accessKey url cycle total { amount currency } refunded { amount }
  payments { id gateway method status createdAt pixCode boletoLine } subscription { id status nextBillingAt }`;
export const ON_ORDER = `... on Order { ${ORDER_FIELDS} }`;
export const ON_SUBSCRIPTION = '... on BillingSubscription { id status nextBillingAt cancelledAt }';

/** US$ 9 a month, after a 7-day trial and a first payment of US$ 4.50. */
export const TRIAL_PLAN = {
  name: 'Pro plan',
  price: { amount: 900, currency: 'USD' },
  billing: { cycle: 'MONTHLY', trialDays: 7, firstPaymentAmount: 450 },
};
export const MONTHLY_PLAN = {
  name: 'Monthly plan',
  price: { amount: 4990, currency: 'BRL' },
  billing: { cycle: 'MONTHLY' },
};
export const COURSE = { name: 'Course', price: { amount: 9990, currency: 'BRL' } };

export function newEmail(role = 'buyer') {
  return `${role}-${randomUUID().slice(0, 13)}@example.com`;
}

/** Has all that any gateway asks for. */
export function newBuyer(details = {}) {
  return {
    email: newEmail(),
    name: 'Test Buyer',
    document: '123.456.789-09',
    phone: '(11) 91234-5678',
    address: {
      postalCode: '01310-100',
      street: 'Avenida Paulista',
      number: '1000',
      district: 'Bela Vista',
      city: 'São Paulo',
      state: 'SP',
      country: 'BR',
    },
    ...details,
  };
}

/** Signs up a merchant on the sandbox at `url`, with simulated accounts in order of priority. All through the public API. */
export async function openShop(
  { url },
  { gateways = ['STRIPE'], timezone = 'America/Sao_Paulo', at = null, name = 'Test Shop' } = {},
) {
  const visitor = graphqlClient(url);
  const owner = { email: newEmail('owner'), password: 'correct horse battery' };
  const { token } = await visitor.mutate('signUp', { ...owner, name, timezone }, '... on SignIn { token }');
  const api = graphqlClient(url, token);
  const { mailUrl } = (await api.query('{ sandbox { mailUrl } }')).sandbox;
  const accounts = [];
  for (const [priority, gateway] of gateways.entries()) {
    const selection = '... on GatewayAccount { id gateway simulatorUrl webhookUrl }';
    accounts.push(simulatorOf(await api.mutate('connectSimulator', { gateway, priority }, selection)));
  }

  const shop = {
    url,
    owner,
    token,
    api,
    visitor,
    /** Needs an instance that trusts this machine as its proxy. */
    visitorAt: (ip) => graphqlClient(url, null, { 'x-forwarded-for': ip }),
    accounts,
    /** The first account's simulator. */
    simulator: accounts[0],

    now: async () => new Date((await api.query('{ sandbox { now } }')).sandbox.now),
    advanceTo: (to) => api.mutate('advanceClock', { to: new Date(to).toISOString() }),
    /** With no time given, it only waits for what is due now, e-mails included. */
    async advance({ days = 0, hours = 0, minutes = 0 } = {}) {
      await shop.advanceTo((await shop.now()).getTime() + ((days * 24 + hours) * 60 + minutes) * 60_000);
    },

    product: (input = COURSE) => api.mutate('createProduct', input, '... on Product { id checkoutUrl }'),
    coupon: (input) => api.mutate('createCoupon', input, '... on Coupon { id code }'),
    cardTokens: (number?) => Promise.all(accounts.map((account) => account.token(number))),
    checkout: async (product) =>
      (await visitor.mutate('startCheckout', { productId: product.id }, '... on CheckoutSession { id }')).id,

    /** Gives the order or the refusal, with the `customer` and the `checkoutSessionId` that were used. */
    async pay(product, { card, ...input } = {}) {
      const method = input.method ?? 'CARD';
      const request = {
        idempotencyKey: randomUUID(),
        customer: newBuyer(),
        method,
        checkoutSessionId: input.checkoutSessionId ?? (await shop.checkout(product)),
        cardTokens: input.cardTokens ?? (method === 'CARD' ? await shop.cardTokens(card) : undefined),
        ...input,
      };
      const result = await visitor.attempt('pay', request, ON_ORDER);
      return { ...result, customer: request.customer, checkoutSessionId: request.checkoutSessionId };
    },

    /** Pays, and fails unless the order is approved. */
    async buy(product, input?) {
      const order = await shop.pay(product, input);
      assert.equal(order.status, 'APPROVED', JSON.stringify(order));
      return order;
    },

    order: async (id, fields = ORDER_FIELDS) =>
      (await api.query(`query ($id: ID!) { order(id: $id) { ${fields} } }`, { id })).order,

    /** With its orders, oldest first. */
    async subscription(id) {
      const text = `query ($id: ID!) { subscription(id: $id) { id status nextBillingAt cancelledAt orders(first: 100) { nodes { ${ORDER_FIELDS} } } } }`;
      const { subscription } = await api.query(text, { id });
      return { ...subscription, orders: subscription.orders.nodes.toReversed() };
    },

    mail: async (to) => (await fetch(`${mailUrl}?to=${encodeURIComponent(to)}`)).json(),

    /** Fails unless the simulators took and refunded exactly what Paggo's orders say. Gives the amounts taken. */
    async assertBooksMatch() {
      const ours = [];
      const text = `query ($after: String) { orders(first: 50, after: $after) { pageInfo { hasNextPage endCursor }
        nodes { payments { id status amount { amount } } refunds { paymentId status amount { amount } } } } }`;
      for (let page = { hasNextPage: true, endCursor: null }; page.hasNextPage; ) {
        const { orders } = await api.query(text, { after: page.endCursor });
        page = orders.pageInfo;
        for (const { payments, refunds } of orders.nodes) {
          for (const payment of payments.filter(({ status }) => status === 'APPROVED')) {
            const own = refunds.filter(
              (refund) => refund.paymentId === payment.id && refund.status === 'SUCCEEDED',
            );
            ours.push({
              amount: payment.amount.amount,
              refunded: own.reduce((sum, refund) => sum + refund.amount.amount, 0),
            });
          }
        }
      }
      const charges = (await Promise.all(accounts.map((account) => account.charges()))).flat();
      const theirs = charges
        .filter(({ status }) => status === 'paid')
        .map(({ amount, refunded }) => ({ amount, refunded }));
      const sorted = (list) => list.toSorted((a, b) => a.amount - b.amount || a.refunded - b.refunded);
      assert.deepEqual(sorted(ours), sorted(theirs));
      return theirs.map(({ amount }) => amount);
    },
  };
  if (at) await shop.advanceTo(at);
  return shop;
}
