import Stripe from 'stripe';
import { expect, test } from 'vitest';
import { signature } from '../src/gateways/stripe/events.ts';
import { CPF, http, useSandbox } from './support/rig.ts';

const sandbox = useSandbox();
const CARD = { amount: 900, currency: 'usd', allowed_payment_method_types: ['card'] };

async function connect() {
  const account = await sandbox.account('STRIPE');
  const { port } = new URL(sandbox.url());
  const options = { host: '127.0.0.1', port, protocol: 'http', maxNetworkRetries: 0, telemetry: false };
  const stripe = new Stripe(account.credentials.secretKey, options);
  const charge = async (number?, extra = {}, request = {}) =>
    stripe.paymentIntents.create(
      { ...CARD, confirm: true, payment_method: await account.token(number), ...extra },
      { maxNetworkRetries: 0, ...request },
    );
  return { account, stripe, charge };
}

test('saves a card with its first charge and renews it for that customer only', async () => {
  const { account, stripe, charge } = await connect();
  const { id: customer } = await stripe.customers.create({ email: 'buyer@example.com' });
  const metadata = { attempt_id: 'a1' };
  const first = await charge(undefined, {
    customer,
    metadata,
    setup_future_usage: 'off_session',
    expand: ['latest_charge'],
  });
  expect(first.latest_charge.payment_method_details.card).toMatchObject({ brand: 'visa', last4: '4242' });

  const renewal = { ...CARD, payment_method: first.payment_method };
  const draft = await stripe.paymentIntents.create({ ...renewal, customer });
  expect(draft.status).toBe('requires_confirmation');
  expect(await account.charges()).toHaveLength(1);
  expect((await stripe.paymentIntents.confirm(draft.id, { off_session: true })).status).toBe('succeeded');
  await expect(stripe.paymentIntents.confirm(draft.id)).rejects.toMatchObject({
    code: 'payment_intent_unexpected_state',
  });
  await expect(stripe.paymentIntents.create(renewal)).rejects.toThrow(/belongs to a Customer/);

  const found = await stripe.paymentIntents.search({ query: "metadata['attempt_id']:'a1'" });
  expect(found.data.map(({ id }) => id)).toEqual([first.id]);
  expect((await stripe.paymentIntents.list({ customer })).data.map(({ id }) => id)).toEqual([
    draft.id,
    first.id,
  ]);
});

test.each([
  [{ payment_method_types: ['card'] }, { code: 'parameter_unknown', param: 'payment_method_types' }],
  [{ statement_descriptor: 'SHOP' }, { param: 'statement_descriptor' }],
  [{ amount: 9.5 }, { param: 'amount' }],
  [{ amount: 49 }, { code: 'amount_too_small' }],
  [{ currency: 'xyz' }, { param: 'currency' }],
  [{ customer: 'cus_other' }, { code: 'resource_missing' }],
  [{ confirm: false, off_session: true }, { param: 'off_session' }],
  [{ off_session: true, setup_future_usage: 'off_session' }, { param: 'off_session' }],
])('refuses %j', async (extra, error) => {
  const { account, charge } = await connect();
  await expect(charge(undefined, extra)).rejects.toMatchObject({ statusCode: 400, ...error });
  expect(await account.charges()).toEqual([]);
});

test('refuses a JSON body', async () => {
  const { account } = await connect();
  const headers = { authorization: `Bearer ${account.credentials.secretKey}` };
  expect((await http('POST', account.url('/stripe/v1/payment_intents'), CARD, headers)).status).toBe(400);
});

test.each([
  ['4000000000009995', 'card_declined', 'insufficient_funds', 'try_again_later'],
  ['4000000000009979', 'card_declined', 'stolen_card', 'do_not_try_again'],
  ['4000000000000127', 'incorrect_cvc', 'incorrect_cvc', 'confirm_card_data'],
])('declines %s', async (number, code, decline_code, advice_code) => {
  const { charge } = await connect();
  await expect(charge(number)).rejects.toMatchObject({
    statusCode: 402,
    raw: {
      type: 'card_error',
      code,
      decline_code,
      advice_code,
      payment_intent: { status: 'requires_payment_method' },
    },
  });
});

test('passes on the advice code of a fault', async () => {
  const { account, charge } = await connect();
  await account.fault('decline-soft', 1, { advice: '27' });
  await expect(charge()).rejects.toMatchObject({
    raw: { network_decline_code: '51', network_advice_code: '27' },
  });
});

test.each([
  ['4000002500003155', 'succeeded'],
  ['4000002760003184', 'authentication_required'],
])('sets up %s through 3-D Secure, and its renewal gives %s', async (number, outcome) => {
  const { account, stripe } = await connect();
  const { id: customer } = await stripe.customers.create({});
  const payment_method = await account.token(number);
  const setup = await stripe.setupIntents.create({ customer, payment_method, confirm: true });
  expect(setup.status).toBe('requires_action');
  await account.control('POST', `/charges/${setup.id}/authenticate`, { ok: true });
  expect((await stripe.setupIntents.retrieve(setup.id)).status).toBe('succeeded');
  expect(await account.charges()).toEqual([]);

  const renewal = stripe.paymentIntents.create({
    ...CARD,
    customer,
    payment_method,
    confirm: true,
    off_session: true,
  });
  expect(
    await renewal.then(
      ({ status }) => status,
      ({ code }) => code,
    ),
  ).toBe(outcome);
});

test('a cancelled intent can never charge', async () => {
  const { account, stripe, charge } = await connect();
  const { id } = await charge('4000002760003184');
  await stripe.paymentIntents.cancel(id);
  expect((await account.act('authenticate', { ok: true })).status).toBe(409);
  await expect(stripe.paymentIntents.confirm(id)).rejects.toThrow(/canceled/);
});

test("the SDK's own resend after a dropped reply takes the money once", async () => {
  const { account, charge } = await connect();
  await account.fault('drop-after-charge');
  const intent = await charge(undefined, {}, { idempotencyKey: 'k1' });
  expect(intent.lastResponse.headers['idempotent-replayed']).toBe('true');
  await expect(charge(undefined, {}, { idempotencyKey: 'k1' })).rejects.toMatchObject({
    rawType: 'idempotency_error',
  });
  expect(await account.charges()).toHaveLength(1);
});

test('a boleto can be neither cancelled nor refunded', async () => {
  const { account, stripe } = await connect();
  const address = {
    line1: 'Rua A, 1',
    city: 'São Paulo',
    state: 'SP',
    postal_code: '01310100',
    country: 'BR',
  };
  const billing_details = { name: 'Test Buyer', email: 'buyer@example.com', address };
  const { id, next_action } = await stripe.paymentIntents.create({
    amount: 9990,
    currency: 'brl',
    confirm: true,
    payment_method_data: { type: 'boleto', boleto: { tax_id: CPF }, billing_details },
  });
  expect(next_action.boleto_display_details.expires_at).toBe(Date.parse('2031-01-27T23:59:59-03:00') / 1000);
  await expect(stripe.paymentIntents.cancel(id)).rejects.toThrow(/requires_action/);
  await account.act('pay');
  await expect(stripe.refunds.create({ payment_intent: id })).rejects.toThrow(/cannot be refunded/);
});

test('lists refunds and disputes, and refuses to refund a disputed charge', async () => {
  const { account, stripe, charge } = await connect();
  const { id: payment_intent } = await charge();
  const refund = await stripe.refunds.create({
    payment_intent,
    amount: 100,
    reason: 'duplicate',
    metadata: { id: 'r1' },
  });
  expect((await stripe.refunds.list({ payment_intent })).data).toEqual([
    { ...refund, reason: 'duplicate', metadata: { id: 'r1' } },
  ]);
  await account.act('dispute');
  await expect(stripe.refunds.create({ payment_intent })).rejects.toMatchObject({ code: 'charge_disputed' });
  await account.act('dispute', { outcome: 'won' });
  expect((await stripe.disputes.list({ payment_intent })).data).toMatchObject([
    { status: 'won', amount: 800 },
  ]);
});

test('signs webhooks on real time, anew for each try', async () => {
  expect(
    signature(
      'whsec_example',
      1767225600,
      '{"id":"evt_1","object":"event","type":"payment_intent.succeeded"}',
    ),
  ).toBe('t=1767225600,v1=c4afeb39c53ad9b32ea556f89ca9c8bae3767b15dd346ae2b4416c62de9591f3');
  const { account, stripe, charge } = await connect();
  account.answers.push(500);
  await charge();
  await expect.poll(() => account.webhooks.length, { timeout: 20_000 }).toBe(2);
  const signatures = account.webhooks.map(({ headers }) => headers['stripe-signature']);
  const [first, second] = account.webhooks.map(({ raw }, place) =>
    stripe.webhooks.constructEvent(raw, signatures[place], account.credentials.webhookSecret),
  );
  expect(second).toEqual({ ...first, type: 'payment_intent.succeeded' });
  expect(signatures[1]).not.toBe(signatures[0]);
  expect(Number(signatures[1].match(/t=(\d+)/)[1])).toBeLessThanOrEqual(Date.now() / 1000);
});
