import { afterAll, expect, test } from 'vitest';
import { startPaggo } from '../support/paggo.ts';
import { MONTHLY_PLAN, openShop } from '../support/shop.ts';

const paggo = await startPaggo({ env: { PAGGO_RENEWALS_PER_SECOND: '2' } });
afterAll(() => paggo.stop());

test('renewals that fall due together keep to the pace that is set', async () => {
  const shop = await openShop(paggo, { at: '2031-01-10T15:00:00Z' });
  const plan = await shop.product(MONTHLY_PLAN);
  await Promise.all(Array.from({ length: 12 }, () => shop.buy(plan)));
  await shop.advanceTo('2031-02-11T15:00:00Z');

  const renewals = await paggo.deps.db.payment.findMany({
    where: { trigger: 'SCHEDULE', status: 'APPROVED' },
  });
  const times = renewals.map(({ startedAt }) => startedAt.getTime());
  expect(times).toHaveLength(12);
  // Temporal lets a second's worth through at once, and the other ten take five seconds.
  expect(Math.max(...times) - Math.min(...times)).toBeGreaterThan(4000);
});

test("a renewal's unpaid code is asked about once or twice in its first 12 hours", async () => {
  const shop = await openShop(paggo, { gateways: ['ASAAS'], at: '2031-01-10T15:00:00Z' });
  const order = await shop.pay(await shop.product(MONTHLY_PLAN), { method: 'PIX' });
  await shop.simulator.payOpenCode();
  await expect.poll(async () => (await shop.order(order.id)).status).toBe('APPROVED');
  const code = () => paggo.deps.db.payment.findFirst({ where: { trigger: 'SCHEDULE', method: 'PIX' } });
  await shop.advanceTo('2031-02-01T15:00:00Z');
  while (!(await code())) await shop.advance({ hours: 12 });
  const halfADayOn = (await code()).createdAt.getTime() + 12 * 3_600_000;
  await shop.advanceTo(new Date(halfADayOn + 60_000).toISOString());

  expect([1, 2]).toContain((await code()).checks);
});
