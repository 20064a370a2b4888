import { randomUUID } from 'node:crypto';
import { createPool } from '@paggo/db/pool';
import { afterAll, beforeAll, describe, expect, inject, test } from 'vitest';
import { startPaggo } from '../support/paggo.ts';
import { MONTHLY_PLAN, newBuyer, ON_ORDER, openShop } from '../support/shop.ts';

const paggo = await startPaggo();
const pool = createPool({ url: paggo.databaseUrl });
afterAll(async () => {
  await pool.end();
  await paggo.stop();
});

async function findings(shop) {
  const { checkBooks } = await shop.api.query(
    'mutation { checkBooks { ... on BooksCheck { workflowsChecked findings { rule recordId } } } }',
  );
  expect(checkBooks.workflowsChecked).toBe(true);
  return checkBooks.findings.map(({ rule, recordId }) => `${rule} ${recordId}`);
}

/** A subscriber in their second cycle, who came with a coupon and had part of a payment refunded. */
async function healthyShop() {
  const shop = await openShop(paggo);
  const coupon = await shop.coupon({ code: 'ONCE', percentOff: 10, maxUses: 1 });
  const order = await shop.buy(await shop.product(MONTHLY_PLAN), { couponCode: 'ONCE' });
  await shop.api.mutate('refundOrder', { orderId: order.id, amount: 500, idempotencyKey: randomUUID() });
  await shop.advance({ days: 32 });
  const ids = { order: order.id, subscription: order.subscription.id, coupon: coupon.id };
  return { shop, ids };
}

describe('the books check', () => {
  test('runs on a schedule from the first start', async () => {
    const schedule = paggo.temporal.schedule.getHandle('books-check/paggo');
    await expect.poll(async () => (await schedule.describe()).info.recentActions).toHaveLength(1);
    const { spec, info } = await schedule.describe();
    expect(spec.intervals[0].every).toBe(6 * 3_600_000);
    expect(await paggo.temporal.workflow.result(info.recentActions[0].action.workflow.workflowId)).toBe(0);
  });

  // The constraints that would stop these faults are taken away, as a bad migration might.
  const FAULTS = [
    [
      'PAID_TWICE',
      'order',
      `DROP INDEX payments_one_that_pays;
       INSERT INTO payments SELECT (jsonb_populate_record(p, '{"id": "pay_again", "attempt": 2}')).* FROM payments p WHERE order_id = :order`,
    ],
    [
      'WRONG_AMOUNT',
      'order',
      'UPDATE orders SET subtotal = subtotal + 1, total = total + 1 WHERE id = :order',
    ],
    ['REFUND_ABOVE_PAYMENT', 'order', 'UPDATE refunds SET amount = 5000 WHERE order_id = :order'],
    ['MOVEMENTS_DO_NOT_SUM', 'order', 'UPDATE refunds SET amount = 499 WHERE order_id = :order'],
    ['MRR_DOES_NOT_SUM', 'subscription', 'UPDATE subscriptions SET mrr = mrr + 1 WHERE id = :subscription'],
    [
      'CYCLE_BILLED_TWICE',
      'subscription',
      'UPDATE subscriptions SET paid_cycles = 1 WHERE id = :subscription',
    ],
    ['CYCLE_SKIPPED', 'subscription', 'UPDATE subscriptions SET paid_cycles = 3 WHERE id = :subscription'],
    [
      'CYCLE_SKIPPED',
      'subscription',
      `UPDATE subscriptions SET period_end = now() - interval '1 day', next_step_at = NULL WHERE id = :subscription`,
    ],
    [
      'COUPON_OVER_LIMIT',
      'coupon',
      'ALTER TABLE coupons DROP CONSTRAINT coupons_uses; UPDATE coupons SET max_uses = 0 WHERE id = :coupon',
    ],
    [
      'STUCK_PAYMENT',
      'order',
      `UPDATE payments SET status = 'UNKNOWN', captured = 0, refunded = 0 WHERE order_id = :order`,
    ],
  ];

  test.concurrent.each(FAULTS)('%s fires on its %s', async (rule, record, sql) => {
    const { shop, ids } = await healthyShop();
    expect(await findings(shop)).toEqual([]);
    await pool.query(sql.replace(/:(\w+)\b/g, (_, name) => `'${ids[name]}'`));
    expect(await findings(shop)).toContain(`${rule} ${ids[record]}`);
    const { booksCheck } = await shop.api.query('{ booksCheck { findings { rule } } }');
    expect(booksCheck.findings).toContainEqual({ rule });
  });

  test('WORKFLOW_MISSING fires, and the workflow runs again', async () => {
    const { shop, ids } = await healthyShop();
    const workflow = paggo.temporal.workflow.getHandle(`subscription/${ids.subscription}`);
    await workflow.terminate();
    expect(await findings(shop)).toEqual([`WORKFLOW_MISSING ${ids.subscription}`]);
    expect((await workflow.describe()).status.name).toBe('RUNNING');
    expect(await findings(shop)).toEqual([]);
  });

  test('STUCK_EVENT fires while no worker runs', async () => {
    await paggo.restart({ worker: false });
    const shop = await openShop(paggo);
    const order = await shop.buy(await shop.product(MONTHLY_PLAN));
    expect(await findings(shop)).toEqual([]);
    const { rows } = await pool.query(
      `UPDATE events SET written_at = now() - interval '16 minutes' WHERE order_id = $1 AND type = 'order.paid' RETURNING id`,
      [order.id],
    );
    expect(await findings(shop)).toEqual([`STUCK_EVENT ${rows[0].id}`]);
  });
});

describe('card testing', () => {
  // A Redis database of its own, as other test files count on the same address.
  const env = { PAGGO_TRUSTED_PROXIES: '127.0.0.1', REDIS_URL: `${inject('services').redisUrl}/7` };
  beforeAll(() => paggo.restart({ rateLimits: true, worker: false, env }));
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
