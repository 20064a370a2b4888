import { Worker } from '@temporalio/worker';
import { afterAll, expect, inject, test } from 'vitest';
import { recordHistory } from '../../e2e/support/histories.ts';
import { startPaggo } from '../../e2e/support/paggo.ts';
import { openShop, TRIAL_PLAN } from '../../e2e/support/shop.ts';
import { startTimeSkipping } from '../../e2e/support/time-skipping.ts';
import { createActivities } from '../src/activities.ts';
import { createOrchestrator } from '../src/orchestrator.ts';
import { billingQueueOf } from '../src/workflows/queues.ts';

// No sandbox clock is moved here: as in production, durable timers alone drive the workflow.
const temporal = await startTimeSkipping();
const taskQueue = 'time-skipping';
const orchestrator = createOrchestrator({ client: temporal.client, taskQueue });
let now = await temporal.currentTimeMs();
const paggo = await startPaggo({ worker: false, deps: { realNow: () => new Date(now), orchestrator } });

const followTemporalsClock = (context) => ({
  inbound: {
    execute(input, next) {
      now = Math.max(now, context.info.currentAttemptScheduledTimestampMs);
      return next(input);
    },
  },
});
const options = {
  connection: temporal.nativeConnection,
  activities: createActivities(paggo.deps),
  interceptors: { activity: [followTemporalsClock] },
};
const workers = [
  await Worker.create({
    ...options,
    taskQueue,
    workflowBundle: { codePath: inject('services').workflowBundle },
  }),
  await Worker.create({ ...options, taskQueue: billingQueueOf(taskQueue) }),
];
const working = Promise.all(workers.map((worker) => worker.run()));

afterAll(async () => {
  for (const worker of workers) worker.shutdown();
  await working;
  await paggo.stop();
  await temporal.teardown();
});

const DAY = 86_400_000;

async function subscribe() {
  const shop = await openShop(paggo, { timezone: 'UTC' });
  const { id } = (await shop.buy(await shop.product(TRIAL_PLAN))).subscription;
  const wake = () => orchestrator.wake({ kind: 'subscription', id });
  await wake();
  return {
    shop,
    id,
    wake,
    signedUpAt: now,
    handle: temporal.client.workflow.getHandle(`subscription/${id}`),
  };
}

/** Sign-ins follow the skipped time too, so a test signs in again afterwards. */
async function skip(shop, days) {
  await temporal.sleep(days * DAY);
  now = await temporal.currentTimeMs();
  await paggo.deps.db.accessToken.updateMany({
    where: { user: { email: shop.owner.email } },
    data: { expiresAt: new Date(now + DAY) },
  });
}

async function activitiesOf(handle) {
  const { events } = await handle.fetchHistory();
  return events.flatMap((event) => event.activityTaskScheduledEventAttributes?.activityType.name ?? []);
}

test('a trial, its first charge, a renewal and dunning run on timers, with one activity a step', async () => {
  const { shop, id, handle, signedUpAt } = await subscribe();
  await skip(shop, 45);
  await shop.simulator.fault('decline-soft', 99);
  await skip(shop, 45);

  const { status, cancelledAt, orders } = await shop.subscription(id);
  const daysSince = (start, at) => Math.round((new Date(at) - new Date(start)) / DAY);
  const tries = orders[3].payments.map((payment) => payment.createdAt);
  expect([status, daysSince(signedUpAt, orders[1].paidAt)]).toEqual(['CANCELLED', 7]);
  expect([...tries, cancelledAt].map((at) => daysSince(tries[0], at))).toEqual([0, 1, 3, 5, 7, 10]);
  expect(await activitiesOf(handle)).toEqual([
    'readSubscription',
    'sendReminder',
    'chargeFirstPayment',
    'sendReminder',
    'chargeRenewal',
    'chargeRenewal',
    ...Array(4).fill('takeDunningStep'),
    'cancelForNonPayment',
  ]);
  expect((await handle.describe()).status.name).toBe('COMPLETED');
  expect(await shop.assertBooksMatch()).toEqual([450, 900]);
  await recordHistory(handle);
});

test('two years are billed across continue-as-new, and a signal interrupts a timer', async () => {
  const { shop, id, handle, wake } = await subscribe();
  await skip(shop, 730);
  expect(await shop.assertBooksMatch()).toEqual([450, ...Array(23).fill(900)]);
  expect(await activitiesOf(handle)).toEqual(['readSubscription']);

  await shop.api.mutate('cancelSubscription', { subscriptionId: id, immediately: true });
  await wake();
  await expect.poll(async () => (await handle.describe()).status.name).toBe('COMPLETED');
});

test('a timer that outlives a change in Postgres charges nothing', async () => {
  const { shop, id, handle } = await subscribe();
  await skip(shop, 1);
  await shop.api.mutate('pauseSubscription', { subscriptionId: id });
  await skip(shop, 100);

  expect(await shop.simulator.charges()).toEqual([]);
  expect((await handle.describe()).status.name).toBe('RUNNING');
});
