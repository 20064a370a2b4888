import {
  buildClientSchema,
  getIntrospectionQuery,
  getNamedType,
  getNullableType,
  isEnumType,
  isInputObjectType,
  isLeafType,
  isListType,
  isNonNullType,
} from 'graphql';
import { afterAll, describe, expect, test } from 'vitest';
import { graphqlClient } from '../support/graphql-client.ts';
import { startPaggo } from '../support/paggo.ts';
import { png } from '../support/pictures.ts';
import { COURSE, MONTHLY_PLAN, newEmail, openShop } from '../support/shop.ts';
import { joinTeam, mailedLink, totpCode } from '../support/team.ts';

const paggo = await startPaggo();
afterAll(() => paggo.stop());

const TOKEN = '... on SignIn { token }';
const emptyShop = () => openShop(paggo, { gateways: [] });
const errorCode = async (api, query, variables?) =>
  (await api.send(query, variables)).errors?.[0].extensions.code;
const isSignedIn = async (api) => (await errorCode(api, '{ viewer { scopes } }')) === undefined;
const paths = (refusal) => refusal.fields.map(({ path }) => path);
const tokenMailedTo = async (shop, email) => (await mailedLink(shop, email)).searchParams.get('token');
const upload = (shop, bytes) =>
  shop.api.attempt(
    'uploadImage',
    { base64: bytes.toString('base64') },
    '... on Image { id url width height }',
  );

describe('a user', () => {
  test('resets their password with a link that works once and ends their sessions', async () => {
    const shop = await emptyShop();
    const stranger = newEmail();
    for (const email of [shop.owner.email, stranger]) {
      const answer = await shop.visitor.attempt(
        'requestPasswordReset',
        { email },
        '... on PasswordReset { email }',
      );
      expect(answer).toEqual({ __typename: 'PasswordReset', email });
    }
    await shop.advance();
    expect(await shop.mail(stranger)).toEqual([]);

    const reset = { token: await tokenMailedTo(shop, shop.owner.email), password: 'a brand new password' };
    expect(await isSignedIn(graphqlClient(shop.url, reset.token))).toBe(false);
    expect(paths(await shop.visitor.attempt('resetPassword', { ...reset, password: 'short' }))).toEqual([
      'password',
    ]);
    const twice = await Promise.all([1, 2].map(() => shop.visitor.attempt('resetPassword', reset)));
    expect(twice.map(({ code }) => code).toSorted()).toEqual(['LINK_EXPIRED', undefined]);

    expect(await isSignedIn(shop.api)).toBe(false);
    expect((await shop.visitor.attempt('signIn', shop.owner)).code).toBe('INVALID_CREDENTIALS');
    await shop.visitor.mutate('signIn', { email: shop.owner.email, password: reset.password });
  });

  test('revokes a sign-in, and ends the others by changing their password', async () => {
    const shop = await emptyShop();
    const open = async () =>
      graphqlClient(shop.url, (await shop.visitor.mutate('signIn', shop.owner, TOKEN)).token);
    const [phone, laptop] = [await open(), await open()];
    const { id } = (await phone.query('{ viewer { session { id } } }')).viewer.session;
    await shop.api.mutate('revokeSession', { id });
    expect([await isSignedIn(phone), await isSignedIn(laptop)]).toEqual([false, true]);

    const newPassword = 'a brand new password';
    expect((await shop.api.attempt('changePassword', { password: 'a guess', newPassword })).code).toBe(
      'WRONG_PASSWORD',
    );
    await shop.api.mutate('changePassword', { password: shop.owner.password, newPassword });
    expect([await isSignedIn(shop.api), await isSignedIn(laptop)]).toEqual([true, false]);
  });

  test('with a second factor needs a code, and each code works once', async () => {
    const { api, visitor, owner } = await emptyShop();
    const { password } = owner;
    const { secret } = await api.mutate('startTotp', { password }, '... on TotpSetup { secret }');
    await visitor.mutate('signIn', owner);
    const step = Math.floor(Date.now() / 30_000);
    expect((await api.attempt('confirmTotp', { code: totpCode(secret, step - 9) })).code).toBe(
      'INVALID_CODE',
    );
    const { codes } = await api.mutate(
      'confirmTotp',
      { code: totpCode(secret, step) },
      '... on RecoveryCodes { codes }',
    );

    const signIn = async (code, user = owner) =>
      (await visitor.attempt('signIn', { ...user, code })).code ?? 'in';
    expect(await signIn(null)).toBe('TOTP_REQUIRED');
    expect(await signIn(codes[0], { ...owner, password: 'a guess' })).toBe('INVALID_CREDENTIALS');
    expect(await signIn(totpCode(secret, step))).toBe('INVALID_CODE');
    expect(await signIn(totpCode(secret, step + 1))).toBe('in');
    expect([await signIn(codes[0].toUpperCase()), await signIn(codes[0])]).toEqual(['in', 'INVALID_CODE']);
    expect(
      JSON.stringify(
        await paggo.deps.db.user.findUnique({ where: { email: owner.email }, omit: { totpLastStep: true } }),
      ),
    ).not.toContain(secret);

    await api.mutate('disableTotp', { password, code: codes[1] });
    expect(await signIn(null)).toBe('in');
  });
});

describe('a team', () => {
  test('invites without revealing who has an account, and only the newest link works', async () => {
    const [shop, other] = await Promise.all([emptyShop(), emptyShop()]);
    const { email } = other.owner;
    const accept = async (token) =>
      (await shop.visitor.attempt('acceptInvitation', { token, name: 'Guest', password: 'long enough' }))
        .code;
    await shop.api.mutate('inviteUser', { email, role: 'OWNER' });
    const first = await tokenMailedTo(shop, email);
    const { id } = await shop.api.mutate('inviteUser', { email, role: 'STAFF' }, '... on Invitation { id }');
    const second = await tokenMailedTo(shop, email);

    expect((await shop.api.query('{ invitations { email role } }')).invitations).toEqual([
      { email, role: 'STAFF' },
    ]);
    expect(await isSignedIn(graphqlClient(shop.url, second))).toBe(false);
    expect([await accept(first), await accept(second)]).toEqual(['LINK_EXPIRED', 'EMAIL_UNAVAILABLE']);
    expect((await other.api.attempt('revokeInvitation', { invitationId: id })).code).toBe('NOT_FOUND');
    await shop.api.mutate('revokeInvitation', { invitationId: id });
    expect(await accept(second)).toBe('LINK_EXPIRED');
  });

  test('keeps an owner, and a removed user is out at once with their invitations', async () => {
    const shop = await emptyShop();
    const { id: userId } = (await shop.api.query('{ viewer { user { id } } }')).viewer.user;
    expect((await shop.api.attempt('setUserRole', { userId, role: 'STAFF' })).code).toBe('LAST_OWNER');
    expect((await shop.api.attempt('removeUser', { userId })).code).toBe('LAST_OWNER');

    const partner = await joinTeam(shop, 'OWNER');
    await partner.api.mutate('inviteUser', { email: newEmail(), role: 'OWNER' });
    await shop.api.mutate('removeUser', { userId: partner.id });
    expect(await isSignedIn(partner.api)).toBe(false);
    expect(await shop.api.query('{ invitations { id } users { nodes { id } } }')).toEqual({
      invitations: [],
      users: { nodes: [{ id: userId }] },
    });
    await shop.api.mutate('inviteUser', { email: partner.email, role: 'STAFF' });
  });

  test('does not let an API key hand out more than it holds', async () => {
    const shop = await emptyShop();
    const key = { name: 'HR', scopes: ['team:write'] };
    const { token } = await shop.api.mutate('createApiKey', key, '... on CreatedApiKey { token }');
    const refusal = await graphqlClient(shop.url, token).attempt('inviteUser', {
      email: newEmail(),
      role: 'OWNER',
    });
    expect(refusal.code).toBe('SCOPE_NOT_HELD');
  });

  test('lets a read-only user run no mutation but those on their own sign-in', async () => {
    const shop = await emptyShop();
    const reader = await joinTeam(shop, 'READ_ONLY');
    const schema = buildClientSchema(await shop.api.query(getIntrospectionQuery()));
    const SCALARS = { Int: 1, Float: 1, MinorUnits: 1, Boolean: true, DateTime: '2031-01-01T00:00:00Z' };
    const required = (fields) =>
      Object.fromEntries(
        fields.filter(({ type }) => isNonNullType(type)).map(({ name, type }) => [name, sample(type)]),
      );
    function sample(wrapped) {
      const type = getNullableType(wrapped);
      if (isListType(type)) return [];
      if (isEnumType(type)) return type.getValues()[0].name;
      return isInputObjectType(type)
        ? required(Object.values(type.getFields()))
        : (SCALARS[type.name] ?? 'x');
    }

    const allowed = [];
    const forbidden = [];
    for (const { name, args, type } of Object.values(schema.getMutationType().getFields())) {
      const list = (write) => (args.length > 0 ? `(${args.map(write).join(', ')})` : '');
      const selection = isLeafType(getNamedType(type)) ? '' : '{ __typename }';
      const text = `mutation ${list((arg) => `$${arg.name}: ${arg.type}`)} { ${name}${list((arg) => `${arg.name}: $${arg.name}`)} ${selection} }`;
      const isPublic = (await errorCode(shop.visitor, text, required(args))) !== 'UNAUTHENTICATED';
      if (isPublic || name === 'signOut') continue;
      ((await errorCode(reader.api, text, required(args))) === 'FORBIDDEN' ? forbidden : allowed).push(name);
    }
    expect(allowed).toEqual([
      'changePassword',
      'confirmTotp',
      'disableTotp',
      'refreshSession',
      'revokeSession',
      'startTotp',
      'updateProfile',
    ]);
    expect(forbidden).toEqual(
      expect.arrayContaining(['refundOrder', 'updateProduct', 'updateSettings', 'inviteUser']),
    );
  });

  test('has an audit log of what was done, without what was refused or typed', async () => {
    const shop = await emptyShop();
    const staff = await joinTeam(shop, 'STAFF');
    const product = await staff.api.mutate('createProduct', COURSE, '... on Product { id }');
    await staff.api.attempt('updateProduct', { productId: product.id, name: ' ' });
    const addStripe = 'mutation { addGatewayAccount(input: { gateway: STRIPE }) { __typename } }';
    expect(await errorCode(staff.api, addStripe)).toBe('FORBIDDEN');

    const { auditLog } = await shop.api.query('{ auditLog { nodes { action actorName subjectId } } }');
    expect(auditLog.nodes).toMatchObject([
      { action: 'createProduct', actorName: staff.email, subjectId: product.id },
      { action: 'acceptInvitation', actorName: staff.email },
      { action: 'inviteUser', actorName: shop.owner.email },
    ]);
  });
});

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
