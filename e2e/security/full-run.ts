import assert from 'node:assert/strict';
import { GATEWAYS } from '@paggo/core/vocabulary';
import { gateways } from '@paggo/gateways';
import { graphqlClient } from '../support/graphql-client.ts';
import { MONTHLY_PLAN, newBuyer, openShop } from '../support/shop.ts';
import { GOOD_CARD } from '../support/simulator.ts';

const tokensIn = (mails) => mails.flatMap(({ text }) => text.match(/\bpg[a-z]_[0-9a-f]{40}/g) ?? []);

/** One gateway's sale, refund, Pix, unanswered charge, and subscription into dunning. */
async function trade(instance, gateway) {
  const shop = await openShop(instance, { gateways: [gateway] });
  const customer = newBuyer({ name: 'Zuleika Quixaba' });
  const [course, plan] = [await shop.product(), await shop.product(MONTHLY_PLAN)];
  const cards = [];
  async function pay(product) {
    const cardTokens = await shop.cardTokens();
    cards.push(cardTokens[0].token);
    return shop.pay(product, { customer, cardTokens });
  }

  const order = await pay(course);
  await shop.api.mutate('refundOrder', { orderId: order.id, idempotencyKey: 'refund' });
  await shop.pay(course, { customer, method: 'PIX' });
  const { subscription } = await pay(plan);
  await shop.simulator.fault('error-after-charge');
  await pay(course);
  await shop.advance({ minutes: 1 });
  await shop.simulator.fault('decline-soft', 5);
  await shop.advance({ days: 32 });
  assert.equal((await shop.subscription(subscription.id)).status, 'PAST_DUE', gateway);
  await shop.simulator.fault('decline-soft', 0);
  // Asaas's token is the card itself. The others' are worth nothing without the account's credentials.
  return { shop, customer, order, cards: gateway === 'ASAAS' ? cards : [] };
}

/** Everything that hands out a secret. */
async function administer({ shop, customer, order }, webhookUrl) {
  const { api, visitor, owner } = shop;
  const endpoint = await api.mutate(
    'createWebhookEndpoint',
    { url: webhookUrl },
    '... on WebhookEndpoint { id secret }',
  );
  const rotated = await api.mutate(
    'rotateWebhookSecret',
    { endpointId: endpoint.id },
    '... on WebhookEndpoint { secret }',
  );
  const key = await api.mutate(
    'createApiKey',
    { name: 'Key', scopes: ['orders:read'] },
    '... on CreatedApiKey { token }',
  );
  await graphqlClient(shop.url, key.token).query('{ orders { nodes { id } } }');
  const totp = await api.mutate('startTotp', { password: owner.password }, '... on TotpSetup { secret }');
  const metaAccessToken = 'EAAMetaAccessTokenOfThisTest';
  await api.mutate('updateSettings', { metaAccessToken });
  await api.mutate('inviteUser', { email: customer.email, role: 'STAFF' });
  await visitor.mutate('requestPasswordReset', { email: owner.email });
  await visitor.mutate('requestPortalLink', { email: customer.email });
  await shop.buy(await shop.product(), { customer });
  await shop.advance();

  const links = tokensIn([...(await shop.mail(customer.email)), ...(await shop.mail(owner.email))]);
  assert.deepEqual(new Set(links.map((link) => link.slice(0, 3))), new Set(['pgi', 'pgl', 'pgr']));
  const link = links.findLast((each) => each.startsWith('pgl'));
  await fetch(`${shop.url}/my/enter?token=${link}`);
  await fetch(order.url);
  const buyer = await visitor.mutate('redeemPortalLink', { token: link }, '... on BuyerSignIn { token }');
  return [endpoint.secret, rotated.secret, key.token, totp.secret, metaAccessToken, buyer.token, ...links];
}

/** Uses every gateway and every kind of secret, and says what must not be found afterwards. */
export async function fullRun(instance, { db, vault }, webhookUrl) {
  const runs = await Promise.all(GATEWAYS.map((gateway) => trade(instance, gateway)));
  const handedOut = await administer(runs[0], webhookUrl);
  const credentials = (await db.gatewayAccount.findMany()).flatMap((account) => {
    const values = JSON.parse(vault.open(account.credentials));
    return gateways[account.gateway].credentials
      .filter(({ secret }) => secret)
      .flatMap(({ key }) => values[key] ?? []);
  });
  return {
    shops: runs.map(({ shop }) => shop),
    secrets: [
      GOOD_CARD,
      ...handedOut,
      ...credentials,
      ...runs.flatMap(({ shop, cards }) => [shop.token, shop.owner.password, ...cards]),
    ],
    /** Kept in the database, and nowhere else. */
    personal: [
      ...['Quixaba', '12345678909', '11912345678', 'Avenida Paulista'],
      ...runs.flatMap(({ shop, customer, order }) => [
        shop.owner.email,
        customer.email,
        order.accessKey,
        order.checkoutSessionId,
      ]),
    ],
  };
}
