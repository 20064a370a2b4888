import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { expect, inject, onTestFinished, test } from 'vitest';
import { startPaggo } from '../support/paggo.ts';
import { MONTHLY_PLAN, openShop } from '../support/shop.ts';

/** Stands before one of the test run's services, and hangs up on everyone until it is opened. */
async function closedGate(port) {
  const gate = { open: false, port: 0 };
  const server = createServer((caller) => {
    if (!gate.open) return caller.destroy();
    const service = connect(port, '127.0.0.1');
    caller.on('error', () => service.destroy()).pipe(service);
    service.on('error', () => caller.destroy()).pipe(caller);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  gate.port = server.address().port;
  onTestFinished(() => void server.close());
  return gate;
}

test('sales go on with Temporal and Redis down, and what follows them catches up', async () => {
  const { temporalAddress, redisUrl } = inject('services');
  const temporal = await closedGate(Number(temporalAddress.split(':')[1]));
  const redis = await closedGate(Number(new URL(redisUrl).port));
  const env = {
    TEMPORAL_ADDRESS: `127.0.0.1:${temporal.port}`,
    REDIS_URL: `redis://127.0.0.1:${redis.port}/8`,
    LOG_LEVEL: 'fatal',
  };
  const paggo = await startPaggo({ rateLimits: true, env });
  onTestFinished(() => paggo.stop());

  const shop = await openShop(paggo);
  const plan = await shop.product(MONTHLY_PLAN);
  const subscriber = await shop.buy(plan);
  const byPix = await shop.pay(await shop.product(), { method: 'PIX' });
  await shop.simulator.payOpenCode();
  await expect.poll(async () => (await shop.order(byPix.id)).status).toBe('APPROVED');
  expect(await shop.mail(subscriber.customer.email)).toEqual([]);

  await shop.simulator.fault('decline-hard', 10);
  const checkoutSessionId = await shop.checkout(plan);
  for (let tries = 0; tries < 6; tries++) await shop.pay(plan, { checkoutSessionId });
  expect((await shop.pay(plan, { checkoutSessionId })).code).toBe('RATE_LIMITED');
  await shop.simulator.fault('decline-hard', 0);

  temporal.open = true;
  redis.open = true;
  for (const { id, customer } of [subscriber, byPix])
    await expect
      .poll(() => shop.mail(customer.email))
      .toContainEqual(expect.objectContaining({ text: expect.stringContaining(id) }));
  await shop.advance({ days: 32 });
  expect(await shop.assertBooksMatch()).toEqual([4990, 9990, 4990]);
});
