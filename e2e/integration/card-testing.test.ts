import { randomUUID } from 'node:crypto';
import { afterAll, describe, expect, inject, test } from 'vitest';
import { startPaggo } from '../support/paggo.ts';
import { MONTHLY_PLAN, newBuyer, ON_ORDER, openShop } from '../support/shop.ts';

// A Redis database of its own, as other test files count on the same address.
const env = { PAGGO_TRUSTED_PROXIES: '127.0.0.1', REDIS_URL: `${inject('services').redisUrl}/7` };
const paggo = await startPaggo({ rateLimits: true, worker: false, env });
afterAll(() => paggo.stop());

describe('card testing', () => {
  const STOLEN = '4000000000009979';

  async function shopUnderAttack(gateway = 'STRIPE') {
    const shop = await openShop(paggo, { gateways: [gateway] });
    const product = await shop.product();
    await shop.simulator.fault('decline-hard', 100);
    async function tryCard(
      ip,
      { customer = newBuyer(), checkoutSessionId = undefined, cardTokens = undefined } = {},
    ) {
      const input = {
        checkoutSessionId: checkoutSessionId ?? (await shop.checkout(product)),
        cardTokens: cardTokens ?? (await shop.cardTokens()),
        customer,
        method: 'CARD',
        idempotencyKey: randomUUID(),
      };
      const result = await shop.visitorAt(ip).attempt('pay', input, ON_ORDER);
      return result.status ?? result.code;
    }
    /** The gateway saw no more than `limit` tries, and someone else can still buy. */
    async function expectStoppedAt(limit, outcomes) {
      expect(outcomes.filter((outcome) => outcome === 'DECLINED')).toHaveLength(limit);
      expect(new Set(outcomes)).toEqual(new Set(['DECLINED', 'RATE_LIMITED']));
      expect(await shop.simulator.charges()).toHaveLength(limit);
      await shop.simulator.fault('decline-hard', 0);
      expect(await tryCard('198.51.100.200', { cardTokens: await shop.cardTokens('5555555555554444') })).toBe(
        'APPROVED',
      );
    }
    return { shop, product, tryCard, expectStoppedAt };
  }

  async function inTurn(times, run) {
    const results = [];
    for (let n = 1; n <= times; n++) results.push(await run(n));
    return results;
  }

  test('one address is stopped, even in parallel and across its IPv6 network', async () => {
    const { tryCard, expectStoppedAt } = await shopUnderAttack();
    const tries = Array.from({ length: 24 }, (_, n) => tryCard(`2001:db8::${n + 1}`));
    await expectStoppedAt(20, await Promise.all(tries));
  });

  test('one mailbox is stopped, however it is spelled', async () => {
    const { tryCard, expectStoppedAt } = await shopUnderAttack();
    const as = (n) => ({ customer: newBuyer({ email: `tester+${n}@example.com` }) });
    await expectStoppedAt(10, await inTurn(11, (n) => tryCard(`203.0.113.${n}`, as(n))));
  });

  test('one checkout session is stopped', async () => {
    const { shop, product, tryCard, expectStoppedAt } = await shopUnderAttack();
    const checkoutSessionId = await shop.checkout(product);
    await expectStoppedAt(6, await inTurn(7, (n) => tryCard(`203.0.113.${n}`, { checkoutSessionId })));
  });

  test('one card is stopped, where its number can be known', async () => {
    const { shop, tryCard, expectStoppedAt } = await shopUnderAttack('ASAAS');
    function guess(n) {
      const card = { number: STOLEN, expMonth: 12, expYear: 2099, cvc: `10${n}`, holderName: 'Test Buyer' };
      return [
        {
          gatewayAccountId: shop.simulator.id,
          token: Buffer.from(JSON.stringify(card)).toString('base64url'),
        },
      ];
    }
    await expectStoppedAt(4, await inTurn(5, (n) => tryCard(`203.0.113.${n}`, { cardTokens: guess(n) })));
  });

  test('a decline counts even when the next gateway is unavailable', async () => {
    const shop = await openShop(paggo, { gateways: ['STRIPE', 'PAGARME'] });
    const product = await shop.product();
    await shop.accounts[0].fault('decline-soft', 100);
    await shop.accounts[1].fault('unavailable', 100);
    const checkoutSessionId = await shop.checkout(product);
    const answers = await inTurn(7, () => shop.pay(product, { checkoutSessionId }));
    expect(answers[0].payments.map(({ status }) => status)).toEqual(['DECLINED', 'UNAVAILABLE']);
    expect(answers.at(-1).code).toBe('RATE_LIMITED');
    expect(await shop.accounts[0].charges()).toHaveLength(6);
  });

  test('asking who subscribes is stopped, and does not lock the subscriber out', async () => {
    const shop = await openShop(paggo);
    const [plan, customer] = [await shop.product(MONTHLY_PLAN), newBuyer()];
    await shop.buy(plan, { customer });
    const input = {
      checkoutSessionId: await shop.checkout(plan),
      customer,
      method: 'CARD',
      idempotencyKey: 'ask',
    };
    const codes = await inTurn(
      21,
      async () => (await shop.visitorAt('203.0.113.50').attempt('pay', input)).code,
    );
    expect(codes).toEqual([...Array(20).fill('ALREADY_SUBSCRIBED'), 'RATE_LIMITED']);
    expect((await shop.pay(await shop.product(), { customer })).status).toBe('APPROVED');
  });

  test('approved purchases from one address do not count', async () => {
    const { shop, tryCard } = await shopUnderAttack();
    await shop.simulator.fault('decline-hard', 0);
    expect(new Set(await inTurn(22, () => tryCard('203.0.113.1')))).toEqual(new Set(['APPROVED']));
  });

  test('guessing coupons is stopped', async () => {
    const shop = await openShop(paggo);
    const product = await shop.product();
    await shop.coupon({ code: 'REAL', percentOff: 10 });
    const checkoutSessionId = await shop.checkout(product);
    async function guess(ip, couponCode) {
      const input = {
        checkoutSessionId,
        couponCode,
        method: 'PIX',
        customer: newBuyer(),
        idempotencyKey: randomUUID(),
      };
      const result = await shop.visitorAt(ip).attempt('pay', input, ON_ORDER);
      return result.status ?? result.code;
    }
    const misses = await inTurn(60, (n) => guess('203.0.113.9', `GUESS${n}`));
    expect(new Set(misses)).toEqual(new Set(['COUPON_NOT_FOUND']));
    expect([await guess('203.0.113.9', 'REAL'), await guess('203.0.113.10', 'REAL')]).toEqual([
      'RATE_LIMITED',
      'PENDING',
    ]);
  });

  test("changing a subscription's card is limited too", async () => {
    const shop = await openShop(paggo);
    const { subscription } = await shop.buy(await shop.product(MONTHLY_PLAN));
    const outcomes = await inTurn(7, async () => {
      const cardTokens = await shop.cardTokens(STOLEN);
      const input = { subscriptionId: subscription.id, cardTokens, idempotencyKey: randomUUID() };
      const result = await shop.api.attempt('changeCard', input, '... on Order { status }');
      return result.status ?? result.code;
    });
    expect(outcomes).toEqual([...Array(6).fill('DECLINED'), 'RATE_LIMITED']);
  });
});
