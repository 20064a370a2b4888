import { randomUUID } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { signature } from '../src/gateways/mercadopago/notifications.ts';
import { authenticityToken } from '../src/gateways/pagbank/notifications.ts';
import { APPROVED, CPF, http, useSandbox } from './support/rig.ts';

const sandbox = useSandbox();
const EMAIL = 'buyer@example.com';
const DECLINED = '4000000000009995';
const CHALLENGED = '4000002760003184';

async function connect(gateway, base, headersOf) {
  const account = await sandbox.account(gateway);
  const call = (method, path, body?, headers = {}) =>
    http(method, account.url(base + path), body, { ...headersOf(account.credentials), ...headers });
  const statuses = async () => (await account.charges()).map(({ status }) => status);
  return { account, call, statuses };
}

describe('Mercado Pago', () => {
  async function open() {
    const api = await connect('MERCADO_PAGO', '/mercadopago/v1', ({ accessToken }) => ({
      authorization: `Bearer ${accessToken}`,
      'x-idempotency-key': randomUUID(),
    }));
    const order = (token, changes = {}, headers = {}) => {
      const payments = [{ amount: '49.90', payment_method: { id: 'visa', type: 'credit_card', token } }];
      const fixed = { type: 'online', processing_mode: 'automatic', external_reference: 'a1' };
      const body = { ...fixed, total_amount: '49.90', payer: { email: EMAIL }, transactions: { payments } };
      return api.call('POST', '/orders', { ...body, ...changes }, headers);
    };
    return { ...api, order };
  }

  test.each([
    [{ total_amount: 49.9 }, {}, 400, 'property_type'],
    [{ total_amount: '4990' }, {}, 400, 'invalid_total_amount'],
    [{ notification_url: 'https://example.com' }, {}, 400, 'unsupported_properties'],
    [{ external_reference: undefined }, {}, 400, 'required_properties'],
    [{}, { 'x-idempotency-key': '' }, 400, 'empty_required_header'],
    [{}, { authorization: 'Bearer other' }, 401, 'invalid_credentials'],
  ])('refuses %j with %j', async (changes, headers, status, code) => {
    const { account, order, statuses } = await open();
    expect(await order(await account.token(), changes, headers)).toMatchObject({
      status,
      body: { errors: [{ code }] },
    });
    expect(await statuses()).toEqual([]);
  });

  test("replays a key, and fails a spent token, another account's and a refused holder with 402", async () => {
    const { account, order, statuses } = await open();
    const [token, key] = [await account.token(), { 'x-idempotency-key': 'k' }];
    const first = await order(token, {}, key);
    expect((await order(token, {}, key)).body).toEqual(first.body);
    expect((await order(await account.token(), {}, key)).status).toBe(409);

    const foreign = await (await open()).account.token();
    const answers = [
      await order(token),
      await order(foreign),
      await order(await account.token(APPROVED, { holderName: 'FUND' })),
    ];
    expect(
      answers.map(({ status, body }) => [status, body.data.transactions.payments[0].status_detail]),
    ).toEqual([
      [402, 'invalid_card_token'],
      [402, 'invalid_card_token'],
      [402, 'insufficient_amount'],
    ]);
    expect(await statuses()).toEqual(['paid', 'declined', 'declined', 'declined']);
  });

  test('lets a challenge lapse after 40 minutes', async () => {
    const { account, order, call } = await open();
    const config = { online: { transaction_security: { validation: 'on_fraud_risk' } } };
    const { body } = await order(await account.token(CHALLENGED), { config });
    expect(body).toMatchObject({ status: 'action_required', status_detail: 'pending_challenge' });
    await account.setClock('2031-01-24T15:41:00Z');
    expect((await call('GET', `/orders/${body.id}`)).body.transactions.payments).toMatchObject([
      { status: 'failed', status_detail: '3ds_challenge_expired' },
    ]);
  });

  test('signs as OpenSSL does', () => {
    expect(signature('example_secret', 'ORD01ABC', 'req-1', 1767225600)).toBe(
      'ts=1767225600,v1=d1ad97cd40b8179df1520562ee12c7d1935e9682f935c94b57d61b6ae8cc0ed7',
    );
  });
});

describe('PagBank', () => {
  async function open() {
    const api = await connect('PAGBANK', '/pagbank', ({ token }) => ({ authorization: `Bearer ${token}` }));
    const order = (fields) =>
      api.call('POST', '/orders', {
        customer: { name: 'Test Buyer', email: EMAIL, tax_id: CPF },
        items: [{ name: 'Course', quantity: 1, unit_amount: 4990 }],
        notification_urls: [api.account.webhookUrl],
        ...fields,
      });
    const charge = (card, extra = {}, value = 4990) => {
      const method = { type: 'CREDIT_CARD', installments: 1, capture: true, holder: { name: 'Test Buyer' } };
      return order({
        charges: [{ amount: { value, currency: 'BRL' }, payment_method: { ...method, card, ...extra } }],
      });
    };
    return { ...api, order, charge };
  }

  test("takes an encrypted card once, in cents, and never another account's", async () => {
    const { account, charge, statuses } = await open();
    const encrypted = await account.token();
    const refused = [await charge({ encrypted }, {}, 49.9)];
    await charge({ encrypted });
    refused.push(
      await charge({ encrypted }),
      await charge({ encrypted: await (await open()).account.token() }),
    );
    expect(refused.map(({ status, body }) => [status, body.error_messages[0].code])).toEqual(
      Array(3).fill([400, '40002']),
    );

    const declined = await charge({ encrypted: await account.token(DECLINED), store: true });
    expect([declined.status, declined.body.charges]).toMatchObject([
      201,
      [{ status: 'DECLINED', payment_method: { card: { id: expect.stringMatching(/^CARD_/) } } }],
    ]);
    expect(await statuses()).toEqual(['paid', 'declined']);
  });

  test('charges a challenged card only with an authentication for that amount', async () => {
    const { account, call, charge, statuses } = await open();
    const { session } = (await call('POST', '/checkout-sdk/sessions')).body;
    const { body } = await call('POST', `/checkout-sdk/authentications?${new URLSearchParams({ session })}`, {
      customer: { name: 'Test Buyer', email: EMAIL },
      amount: { value: 4990, currency: 'BRL' },
      paymentMethod: { type: 'CREDIT_CARD', card: { number: CHALLENGED } },
    });
    await account.control('POST', `/charges/${body.id}/authenticate`, { ok: true });
    const proof = { authentication_method: { type: 'THREEDS', id: body.id } };
    const card = async () => ({ encrypted: await account.token(CHALLENGED) });

    await charge(await card());
    expect((await charge(await card(), proof, 9990)).status).toBe(400);
    await charge(await card(), proof);
    expect(await statuses()).toEqual(['declined', 'paid']);
  });

  test('shows a Pix as a charge, and tells of it, only once it is paid', async () => {
    const { account, order } = await open();
    expect((await order({ qr_codes: [{ amount: { value: 4990 } }] })).body.charges).toEqual([]);
    await account.act('pay');
    expect(account.webhooks).toMatchObject([{ body: { charges: [{ status: 'PAID' }] } }]);
    const [{ raw, headers }] = account.webhooks;
    expect(headers['x-authenticity-token']).toBe(authenticityToken(account.credentials.token, raw));
    expect(
      authenticityToken(
        'example-token',
        '{"id":"ORDE_1","reference_id":"att_1","charges":[{"id":"CHAR_1","status":"PAID"}]}',
      ),
    ).toBe('0e51485541c8bda4c743a54d9959593c935619a51e4a0bd70f0432dae2ed987b');
  });
});

describe('Asaas', () => {
  async function open() {
    const api = await connect('ASAAS', '/asaas/v3', ({ apiKey }) => ({ access_token: apiKey }));
    const newCustomer = async () =>
      (await api.call('POST', '/customers', { name: 'Test Buyer', cpfCnpj: CPF })).body.id;
    const sale = {
      customer: await newCustomer(),
      billingType: 'CREDIT_CARD',
      value: 100,
      dueDate: '2031-01-24',
    };
    const pay = (fields) => api.call('POST', '/payments', { ...sale, remoteIp: '203.0.113.7', ...fields });
    return { ...api, newCustomer, pay };
  }
  const typed = (number = APPROVED) => ({
    creditCard: { holderName: 'Test Buyer', number, expiryMonth: '01', expiryYear: '2040', ccv: '123' },
    creditCardHolderInfo: {
      name: 'Test Buyer',
      email: EMAIL,
      cpfCnpj: CPF,
      postalCode: '01310100',
      addressNumber: '1',
      phone: '11912345678',
    },
  });

  test("stores no payment for a decline, a small amount, a past date or another customer's token", async () => {
    const { call, pay, newCustomer, statuses } = await open();
    const { creditCardToken } = (await pay(typed())).body.creditCard;
    const answers = [
      await pay(typed(DECLINED)),
      await pay({ creditCardToken, value: 4.99 }),
      await pay({ creditCardToken, dueDate: '2031-01-23' }),
      await pay({ creditCardToken, customer: await newCustomer() }),
    ];
    expect(answers.map(({ status, body }) => `${status} ${body.errors[0].code}`)).toEqual([
      '400 invalid_action',
      '400 invalid_value',
      '400 invalid_dueDate',
      '400 invalid_creditCard',
    ]);
    expect([(await call('GET', '/payments')).body.totalCount, await statuses()]).toEqual([
      1,
      ['paid', 'declined'],
    ]);
  });

  test('makes a payment for each instalment, and spreads a refund over them', async () => {
    const { account, call, pay } = await open();
    const { installment } = (
      await pay({ ...typed(), value: undefined, installmentCount: 3, totalValue: 100 })
    ).body;
    await call('POST', `/installments/${installment}/refund`, { value: 40 });
    expect((await call('GET', `/installments/${installment}/payments`)).body.data).toMatchObject([
      { value: 33.33, refunds: [{ value: 33.33 }] },
      { value: 33.33, refunds: [{ value: 6.67 }] },
      { value: 33.34, refunds: null },
    ]);
    expect(await account.charges()).toMatchObject([{ amount: 10_000, refunded: 4000 }]);
  });

  test('keeps an overdue Pix payable, and repeats a webhook that gets anything but 200', async () => {
    const { account, pay } = await open();
    await pay({ billingType: 'PIX' });
    await expect.poll(() => account.webhooks, { timeout: 20_000 }).toHaveLength(1);
    account.answers.push(204);
    await account.setClock('2031-06-01T00:00:00Z');
    expect((await account.act('pay')).body.status).toBe('paid');
    await expect
      .poll(() => account.webhooks.map(({ body }) => body.event).toSorted(), { timeout: 20_000 })
      .toEqual(['PAYMENT_CREATED', 'PAYMENT_OVERDUE', 'PAYMENT_OVERDUE', 'PAYMENT_RECEIVED']);
  });
});

describe('Pagar.me', () => {
  const address = {
    line_1: '1, Rua A, Centro',
    zip_code: '01310100',
    city: 'São Paulo',
    state: 'SP',
    country: 'BR',
  };
  const phones = { mobile_phone: { country_code: '55', area_code: '11', number: '912345678' } };
  const buyer = { name: 'Test Buyer', email: EMAIL, document: CPF, type: 'individual', address };

  async function open() {
    const api = await connect('PAGARME', '/pagarme/core/v5', ({ secretKey }) => ({
      authorization: `Basic ${btoa(`${secretKey}:`)}`,
    }));
    const customer_id = (await api.call('POST', '/customers', { ...buyer, phones })).body.id;
    const addCard = (token) =>
      api.call('POST', `/customers/${customer_id}/cards`, { token, billing_address: address });
    const card_id = (await addCard(await api.account.token())).body.id;
    const order = (card = {}, headers = {}) => {
      const items = [{ code: 'a', description: 'Course', amount: 4990, quantity: 1 }];
      const payments = [{ payment_method: 'credit_card', credit_card: { card_id, ...card } }];
      return api.call('POST', '/orders', { customer_id, items, payments }, headers);
    };
    return { ...api, card_id, addCard, order };
  }

  test('spends a token once, and takes it in no order', async () => {
    const { account, card_id, addCard, order } = await open();
    const token = await account.token();
    expect((await order({ card_token: token })).status).toBe(422);
    expect([(await addCard(token)).body.id, (await addCard(token)).status]).toEqual([card_id, 404]);
  });

  test('renews a Visa card only with its first charge, and replays a key whatever the body', async () => {
    const { order, statuses } = await open();
    const key = { 'idempotency-key': 'k' };
    const first = (await order({ recurrence_cycle: 'first' }, key)).body;
    expect((await order({ installments: 2 }, key)).body.id).toBe(first.id);
    expect((await order({ recurrence_cycle: 'subsequent' })).status).toBe(422);
    await order({ recurrence_cycle: 'subsequent', payment_origin: { charge_id: first.charges[0].id } });
    expect(await statuses()).toEqual(['paid', 'paid']);
  });

  test('overwrites a known customer, and fails inside a 200 when the phone is missing', async () => {
    const { call, order } = await open();
    await call('POST', '/customers', buyer);
    expect(await order()).toMatchObject({
      status: 200,
      body: { status: 'failed', charges: [{ last_transaction: { gateway_response: { code: '412' } } }] },
    });
  });
});
