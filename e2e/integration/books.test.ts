import { randomUUID } from 'node:crypto';
import { createPool } from '@paggo/db/pool';
import { afterAll, describe, expect, test } from 'vitest';
import { startPaggo } from '../support/paggo.ts';
import { MONTHLY_PLAN, openShop } from '../support/shop.ts';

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
    ['PAID_TWICE', 'order', 'UPDATE payments SET surplus = true WHERE order_id = :order'],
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
    ['STUCK_PAYMENT', 'order', `UPDATE refunds SET status = 'UNKNOWN' WHERE order_id = :order`],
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
