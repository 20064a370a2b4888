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
import { COURSE, newEmail, openShop } from '../support/shop.ts';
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
