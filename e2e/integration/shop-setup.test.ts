import { afterAll, describe, expect, test } from 'vitest';
import { startPaggo } from '../support/paggo.ts';
import { png } from '../support/pictures.ts';
import { COURSE, MONTHLY_PLAN, openShop } from '../support/shop.ts';

const paggo = await startPaggo();
afterAll(() => paggo.stop());

const emptyShop = () => openShop(paggo, { gateways: [] });
const paths = (refusal) => refusal.fields.map(({ path }) => path);
const upload = (shop, bytes) =>
  shop.api.attempt(
    'uploadImage',
    { base64: bytes.toString('base64') },
    '... on Image { id url width height }',
  );

describe('the catalogue', () => {
  test('is edited field by field, and running subscriptions keep their terms', async () => {
    const shop = await openShop(paggo);
    const { id: productId } = await shop.product({
      ...MONTHLY_PLAN,
      name: 'Plano Básico',
      benefits: ['Aulas'],
    });
    const { id: couponId } = await shop.coupon({ code: 'TEN', percentOff: 10, maxUses: 5 });
    const order = await shop.buy({ id: productId }, { couponCode: 'ten' });
    await shop.buy({ id: productId }, { couponCode: 'ten' });

    const price = { amount: 9900, currency: 'BRL' };
    const shown = '... on Product { name benefits active price { amount } billing { cycle } }';
    expect(await shop.api.mutate('updateProduct', { productId, price, active: false }, shown)).toMatchObject({
      name: 'Plano Básico',
      benefits: ['Aulas'],
      active: false,
      price: { amount: 9900 },
      billing: { cycle: 'MONTHLY' },
    });
    expect((await shop.api.attempt('updateProduct', { productId, billing: null })).code).toBe(
      'PRODUCT_TYPE_FIXED',
    );
    expect((await shop.api.attempt('updateCoupon', { couponId, maxUses: 1 })).code).toBe('LIMIT_BELOW_USES');
    const amountOff = { amount: 2000, currency: 'BRL' };
    expect(
      await shop.api.mutate(
        'updateCoupon',
        { couponId, amountOff },
        '... on Coupon { percentOff maxUses amountOff { amount } }',
      ),
    ).toMatchObject({ percentOff: null, maxUses: 5, amountOff: { amount: 2000 } });

    await shop.advance({ days: 32 });
    expect(await shop.assertBooksMatch()).toEqual([4491, 4491, 4491, 4491]);
    await shop.api.mutate('refundOrder', { orderId: order.id, idempotencyKey: 'part', amount: 491 });
    const lists = `{ found: products(search: "BASICO plano") { nodes { id } } none: products(search: "%") { nodes { id } }
      coupons(search: "te") { nodes { usedCount revenue { amount currency } } } wild: coupons(search: "_") { nodes { id } } }`;
    expect(await shop.api.query(lists)).toEqual({
      found: { nodes: [{ id: productId }] },
      none: { nodes: [] },
      coupons: { nodes: [{ usedCount: 2, revenue: [{ amount: 4 * 4491 - 491, currency: 'BRL' }] }] },
      wild: { nodes: [] },
    });
  });

  test('takes only pictures of a fair size, and serves them as they came', async () => {
    const shop = await emptyShop();
    const image = await upload(shop, png(30, 20));
    expect(image).toMatchObject({ width: 30, height: 20 });
    const served = await fetch(image.url);
    expect(served.headers.get('content-type')).toBe('image/png');
    expect(Buffer.from(await served.arrayBuffer())).toEqual(png(30, 20));
    expect((await fetch(`${image.url}x`)).status).toBe(404);

    const svg = Buffer.from('<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>');
    for (const bytes of [svg, png(9, 9).subarray(0, 14), Buffer.alloc(0)])
      expect((await upload(shop, bytes)).code).toBe('IMAGE_UNREADABLE');
    for (const bytes of [png(5000, 1), png(850, 850, 0)])
      expect((await upload(shop, bytes)).code).toBe('IMAGE_TOO_LARGE');
  });

  test("is out of another merchant's reach, as are their pictures, gateways and users", async () => {
    const [shop, other] = await Promise.all([openShop(paggo), emptyShop()]);
    const { id: imageId } = await upload(shop, png(9, 9));
    const { id: productId } = await shop.product({ ...COURSE, imageId });
    const { id: couponId } = await shop.coupon({ code: 'OWN', percentOff: 5 });
    const { id: userId } = (await shop.api.query('{ viewer { user { id } } }')).viewer.user;
    const gatewayAccountId = shop.simulator.id;
    for (const [name, input] of [
      ['createProduct', { ...COURSE, imageId }],
      ['updateProduct', { productId: (await other.product()).id, imageId }],
      ['updateSettings', { logoId: imageId }],
      ['updateProduct', { productId, active: false }],
      ['updateCoupon', { couponId, active: false }],
      ['updateGatewayAccount', { gatewayAccountId, enabled: false }],
      ['removeGatewayAccount', { gatewayAccountId }],
      ['testGatewayAccount', { gatewayAccountId }],
      ['setSimulatorFault', { gatewayAccountId, fault: 'OUTAGE' }],
      ['setUserRole', { userId, role: 'STAFF' }],
    ])
      expect([name, (await other.api.attempt(name, input)).code]).toEqual([name, 'NOT_FOUND']);
    const reads = `{ product(id: "${productId}") { id } coupon(id: "${couponId}") { id } gatewayAccount(id: "${gatewayAccountId}") { id } }`;
    expect(await other.api.query(reads)).toEqual({ product: null, coupon: null, gatewayAccount: null });
  });
});

describe('a gateway account', () => {
  test('has its keys checked, encrypted and kept through an edit', async () => {
    const { api } = await emptyShop();
    const stripe = (secretKey) => ({
      gateway: 'STRIPE',
      credentials: [
        { key: 'secretKey', value: secretKey },
        { key: 'publishableKey', value: 'pk_test_made_up' },
      ],
    });
    expect((await api.attempt('addGatewayAccount', stripe('sk_live_made_up'))).fields).toEqual([
      { path: 'credentials.secretKey', message: 'This is a live key, and the account is for tests.' },
    ]);
    const shown = '... on GatewaySetup { account { id environment missingCredentials } }';
    const { account } = await api.mutate('addGatewayAccount', stripe(' sk_test_made_up\n'), shown);
    expect(account).toMatchObject({ environment: 'TEST', missingCredentials: ['webhookSecret'] });

    const credentials = [
      { key: 'secretKey', value: '' },
      { key: 'webhookSecret', value: 'whsec_made_up' },
    ];
    await api.mutate('updateGatewayAccount', { gatewayAccountId: account.id, credentials });
    const stored = await paggo.deps.db.gatewayAccount.findUnique({ where: { id: account.id } });
    expect(JSON.stringify(stored)).not.toContain('made_up');
    expect(JSON.parse(paggo.deps.vault.open(stored.credentials))).toEqual({
      secretKey: 'sk_test_made_up',
      publishableKey: 'pk_test_made_up',
      webhookSecret: 'whsec_made_up',
    });
  });

  test('at Asaas takes cards only once its switch is on, and has a webhook token of ours', async () => {
    const { api } = await emptyShop();
    const asaas = { gateway: 'ASAAS', credentials: [{ key: 'apiKey', value: '$aact_hmlg_made_up' }] };
    expect((await api.attempt('addGatewayAccount', { ...asaas, methods: ['CARD'] })).code).toBe(
      'METHOD_NOT_OFFERED',
    );
    const shown = '... on GatewaySetup { account { id methods webhookUrl } generated { key value } }';
    const { account, generated } = await api.mutate('addGatewayAccount', asaas, shown);
    expect(account.methods).toEqual(['PIX', 'BOLETO']);

    const gatewayAccountId = account.id;
    const methodsWith = async (switches) =>
      (
        await api.mutate(
          'updateGatewayAccount',
          { gatewayAccountId, switches },
          '... on GatewayAccount { methods }',
        )
      ).methods;
    expect(await methodsWith(['serverSideCards'])).toEqual(['CARD', 'PIX', 'BOLETO']);
    expect(await methodsWith([])).toEqual(['PIX', 'BOLETO']);

    const notify = async ([{ value }]) =>
      (
        await fetch(account.webhookUrl, {
          method: 'POST',
          headers: { 'asaas-access-token': value },
          body: '{}',
        })
      ).status;
    expect(await notify(generated)).toBe(200);
    const renewed = await api.mutate('renewWebhookCredentials', { gatewayAccountId }, shown);
    expect([await notify(generated), await notify(renewed.generated)]).toEqual([401, 200]);
  });

  test('is tried in the order set, tested, and removed only knowingly', async () => {
    const shop = await openShop(paggo, { gateways: ['STRIPE', 'PAGARME'] });
    const [stripe, pagarme] = shop.accounts;
    const gatewayAccountId = pagarme.id;
    const reorder = (gatewayAccountIds) => shop.api.attempt('reorderGatewayAccounts', { gatewayAccountIds });
    expect((await reorder([pagarme.id, pagarme.id])).code).toBe('LIST_OUTDATED');
    await reorder([pagarme.id, stripe.id]);
    expect((await shop.buy(await shop.product())).payments).toMatchObject([{ gateway: 'PAGARME' }]);

    await shop.api.mutate('setSimulatorFault', { gatewayAccountId, fault: 'OUTAGE' });
    expect((await shop.api.attempt('testGatewayAccount', { gatewayAccountId })).code).toBe(
      'GATEWAY_UNAVAILABLE',
    );
    await shop.api.mutate('setSimulatorFault', { gatewayAccountId, fault: 'OUTAGE', times: 0 });
    await shop.api.mutate('testGatewayAccount', { gatewayAccountId });

    const order = await shop.buy(await shop.product(MONTHLY_PLAN), { cardTokens: [await pagarme.token()] });
    expect((await shop.api.attempt('removeGatewayAccount', { gatewayAccountId })).code).toBe(
      'SUBSCRIPTIONS_DEPEND',
    );
    await shop.api.mutate('removeGatewayAccount', { gatewayAccountId, force: true });
    expect((await shop.api.query('{ gatewayAccounts { id } }')).gatewayAccounts).toEqual([{ id: stripe.id }]);

    await shop.api.mutate('refundOrder', { orderId: order.id, idempotencyKey: 'after removal', amount: 990 });
    await shop.advance({ days: 32 });
    const { status, orders } = await shop.subscription(order.subscription.id);
    expect(status).toBe('PAST_DUE');
    expect((await shop.mail(order.customer.email)).at(-1).text).toContain(orders[1].url);
    expect(await shop.assertBooksMatch()).toEqual([9990, 4990]);
  });
});

describe('settings', () => {
  test('change only what is given, and refuse what would break a page', async () => {
    const [{ api }, other] = await Promise.all([emptyShop(), emptyShop()]);
    const shown = '... on Merchant { name domain accentColor metaPixelId hasMetaAccessToken }';
    await api.mutate('updateSettings', { metaPixelId: '123456789', metaAccessToken: 'EAAmadeup' });
    expect(
      await api.mutate(
        'updateSettings',
        { domain: 'https://Pay.Example.com/', accentColor: '#0a7d55' },
        shown,
      ),
    ).toMatchObject({
      name: 'Test Shop',
      domain: 'pay.example.com',
      accentColor: '#0A7D55',
      metaPixelId: '123456789',
      hasMetaAccessToken: true,
    });
    expect((await other.api.attempt('updateSettings', { domain: 'pay.example.com' })).code).toBe(
      'DOMAIN_TAKEN',
    );

    const bad = {
      name: null,
      timezone: 'Mars',
      accentColor: 'red;}',
      domain: 'a.com/b',
      metaPixelId: "1');x('",
    };
    expect(paths(await api.attempt('updateSettings', bad))).toEqual(Object.keys(bad));
    expect(paths(await api.attempt('updateSettings', { dunningDays: [12] }))).toEqual(['dunningCancelDay']);
    expect(await api.mutate('updateSettings', { domain: null, metaAccessToken: null }, shown)).toMatchObject({
      domain: null,
      hasMetaAccessToken: false,
    });
  });

  test("give dunning the merchant's words and days, even once it has begun", async () => {
    const shop = await openShop(paggo, { at: '2031-01-10T15:00:00Z' });
    const text = { tone: 'first', locale: 'en', subject: 'Oops, {product} is unpaid' };
    expect(paths(await shop.api.attempt('setDunningText', { ...text, body: 'Hi {nome}' }))).toEqual(['body']);
    await shop.api.mutate('setDunningText', text);
    const order = await shop.buy(await shop.product(MONTHLY_PLAN));
    await shop.api.mutate('setSimulatorFault', {
      gatewayAccountId: shop.simulator.id,
      fault: 'DECLINE_SOFT',
      times: 9,
    });
    await shop.api.mutate('updateSettings', { dunningDays: [8] });
    await shop.advanceTo('2031-02-10T20:00:00Z');
    expect((await shop.mail(order.customer.email)).at(-1).subject).toBe('Oops, Monthly plan is unpaid');

    await shop.api.mutate('updateSettings', { dunningDays: [2], dunningCancelDay: 4 });
    expect((await shop.subscription(order.subscription.id)).nextBillingAt).toMatch(/^2031-02-12/);
    await shop.advanceTo('2031-02-14T20:00:00Z');
    expect((await shop.subscription(order.subscription.id)).status).toBe('CANCELLED');
    expect((await shop.simulator.charges()).map(({ status }) => status)).toEqual([
      'paid',
      'declined',
      'declined',
    ]);
  });
});
