import { randomUUID } from 'node:crypto';
import { afterAll, expect, test } from 'vitest';
import { dice } from '../support/dice.ts';
import { startPaggo } from '../support/paggo.ts';
import { openShop, TRIAL_PLAN } from '../support/shop.ts';
import { SubscriptionModel } from '../support/subscription-model.ts';

const paggo = await startPaggo();
afterAll(() => paggo.stop());

const SEEDS = Array.from({ length: Number(process.env.PAGGO_MODEL_RUNS ?? 6) }, (_, seed) => seed);
const STEPS = 16;
const START = Date.parse('2031-01-24T01:00:00Z');
const MINUTE = 60_000;
/** Passes its check, and declines every charge. */
const FAILING_CARD = '4000000000000341';
const COMMANDS = Object.entries({
  wait: 9,
  pause: 2,
  resume: 3,
  cancel: 1,
  undo: 2,
  goodCard: 2,
  badCard: 3,
}).flatMap(([name, weight]) => Array(weight).fill(name));

test.concurrent.each(SEEDS)('a random life agrees with the model (seed %i)', async (seed) => {
  const roll = dice(seed);
  const shop = await openShop(paggo, { timezone: 'UTC', at: START });
  const { id: subscriptionId } = (await shop.buy(await shop.product(TRIAL_PLAN))).subscription;
  const model = new SubscriptionModel(START);
  const send = (name, input = {}, type?) =>
    shop.api.attempt(name, { subscriptionId, ...input }, undefined, type);
  const changeCard = async (number?) =>
    send('changeCard', { idempotencyKey: randomUUID(), cardTokens: await shop.cardTokens(number) });
  const real = {
    pause: () => send('pauseSubscription'),
    resume: () => send('resumeSubscription', {}, 'SubscriptionInput'),
    cancel: () => send('cancelSubscription'),
    undo: () => send('undoCancellation', {}, 'SubscriptionInput'),
    goodCard: () => changeCard(),
    badCard: () => changeCard(FAILING_CARD),
  };

  const story = [];
  for (let step = 0; step < STEPS && model.status !== 'CANCELLED'; step++) {
    const command = roll.pick(COMMANDS);
    const days = command === 'wait' ? roll.pick([1, 2, 4, 7, 12, 29, 31]) : 0;
    story.push(days ? `wait ${days}` : command);
    // The real clock also runs by itself, so each step takes 20 minutes, which keeps it clear of every due time.
    model.wait(days * 1440 * MINUTE + 20 * MINUTE);
    await shop.advanceTo(model.now);
    if (command !== 'wait') {
      const refused = (await real[command]()).code === 'SUBSCRIPTION_ENDED';
      expect(refused, story.join(', ')).toBe(model.status === 'CANCELLED' && command !== 'cancel');
      if (model.status !== 'CANCELLED') model[command]();
    }

    const { status, nextBillingAt } = await shop.subscription(subscriptionId);
    const charges = (await shop.simulator.charges()).map(({ status, amount }) => `${status} ${amount}`);
    expect({ status, nextDay: nextBillingAt?.slice(0, 10) ?? null, charges }, story.join(', ')).toEqual(
      model.view(),
    );
  }
  await shop.assertBooksMatch();
});
