import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import pLimit from 'p-limit';
import { startCluster } from '../support/cluster.ts';
import { dice } from '../support/dice.ts';
import { audit } from './audit.ts';
import { createFaults } from './faults.ts';
import { createSaboteur } from './saboteur.ts';
import { createShopper } from './shopper.ts';
import { GATEWAYS, OPENING, openStore } from './store.ts';
import { createSubscriber } from './subscriber.ts';

const AT_ONCE = 16;
const MOST_ROUNDS = 12;
const DAY = 86_400_000;

const each = (list, act) => pLimit(AT_ONCE).map(list, act);

/** Everyone tries until they have paid. Between rounds, the clock moves on far enough to settle unknown outcomes. */
async function untilPaid(run, people, { visit, hasPaid }) {
  let waiting = people;
  for (let round = 1; waiting.length > 0 && round <= MOST_ROUNDS; round++) {
    await each(waiting, visit);
    const stores = new Set(waiting.map(({ store }) => store));
    // The last few should not be left to bad luck.
    if (round >= 3) for (const { accounts } of stores) await Promise.all(accounts.map(run.faults.clear));
    await Promise.all([...stores].map((store) => store.settle()));
    const paid = await each(waiting, hasPaid);
    waiting = waiting.filter((_, index) => !paid[index]);
  }
  return waiting;
}

async function sell(run, shoppers, killEvery) {
  let visits = 0;
  const unpaid = await untilPaid(run, shoppers, {
    async visit(shopper) {
      if (++visits % killEvery === 0 && visits <= shoppers.length) run.saboteur.strike();
      await shopper.tryToBuy();
    },
    hasPaid: (shopper) => shopper.lookAtOrder().then(() => shopper.paid),
  });
  assert.deepEqual(
    unpaid.map(({ orderId }) => orderId),
    [],
    'These buyers could not pay',
  );
}

async function renew(run, stores, subscribers, cycle) {
  const dayAfterDue = new Date(OPENING).setUTCMonth(OPENING.getUTCMonth() + cycle - 1) + 1.5 * DAY;
  await Promise.all(
    stores.map(async (store) => {
      const own = subscribers.filter((subscriber) => subscriber.store === store);
      for (let n = 0; n < own.length / 4; n++) await run.faults.arm(store.accounts[run.roll.pick([0, 0, 1])]);
      await store.advanceTo(dayAfterDue);
    }),
  );
  const paid = await each(subscribers, (subscriber) => subscriber.hasPaid(cycle));
  await untilPaid(
    run,
    subscribers.filter((_, index) => !paid[index]),
    {
      visit: (subscriber) => subscriber.payByLink(cycle),
      hasPaid: (subscriber) => subscriber.hasPaid(cycle),
    },
  );
}

/** Waits for the first order of the next round of billing. */
async function renewalUnderWay(stores) {
  const newest = async (store) =>
    (await store.api.query('{ orders(first: 1) { nodes { id } } }')).orders.nodes[0]?.id;
  const newestOfAll = async () => (await Promise.all(stores.map(newest))).join();
  const before = await newestOfAll();
  for (let looks = 0; looks < 300 && (await newestOfAll()) === before; looks++) await sleep(100);
}

async function play(cluster, options) {
  const { seed, purchases, subscriptions, cycles, killEvery, killsPerCycle, say = () => {} } = options;
  const counts = { duplicates: 0, repeatedAfterFailure: 0, overdueAtOffer: 0 };
  const roll = dice(seed);
  const run = {
    roll,
    counts,
    found: { doubleCharges: [], lostPayments: [], wrongAmounts: [], skippedCycles: [], missingReceipts: [] },
    faults: createFaults(),
    saboteur: createSaboteur(cluster, dice(seed, 'kills')),
  };
  const stores = await Promise.all(GATEWAYS.map((_, index) => openStore(cluster, index, counts)));
  const shoppers = Array.from({ length: subscriptions + purchases }, (_, n) =>
    createShopper(run, stores[n % stores.length], dice(seed, `shopper ${n}`), {
      subscribes: n < subscriptions,
    }),
  );

  try {
    say(`Selling to ${shoppers.length} buyers`);
    await sell(run, shoppers, killEvery);
    await each(
      shoppers.slice(subscriptions).filter(({ roll }) => roll.chance(0.1)),
      (shopper) => shopper.getRefund(),
    );

    const subscribers = shoppers.slice(0, subscriptions).map((shopper) => createSubscriber(run, shopper));
    for (let cycle = 2; cycle <= cycles; cycle++) {
      say(`Renewing for cycle ${cycle}`);
      if (cycle === Math.ceil((cycles + 1) / 2)) {
        await each(subscribers, (subscriber) => subscriber.changeDeal(cycle - 1));
        await Promise.all(stores.map((store) => store.settle()));
        await each(subscribers, (subscriber) => subscriber.notePlan(cycle - 1));
        await run.saboteur.rest();
        run.saboteur.wipeTemporal(() => renewalUnderWay(stores));
      }
      for (let n = 0; n < killsPerCycle; n++) run.saboteur.strike();
      await run.faults.during(roll.pick(roll.pick(stores).accounts.slice(0, 2)), () =>
        renew(run, stores, subscribers, cycle),
      );
    }

    say('Comparing the books');
    await run.saboteur.rest();
    // An old code that is paid with its webhook lost is asked about once a day.
    await Promise.all(
      stores.map(async (store) => store.advanceTo((await store.now()).getTime() + 1.1 * DAY)),
    );
    const seen = { paidOrders: {}, charges: {}, refunds: 0 };
    for (const store of stores) {
      const own = (list) => list.filter((person) => person.store === store);
      await audit({ store, shoppers: own(shoppers), subscribers: own(subscribers), cycles }, run.found, seen);
    }
    const check = cluster.run(['check']);
    const booksCheck = (await check.exited) === 0 ? [] : [check.output()];
    return {
      faults: { ...run.found, booksCheck },
      seen,
      kills: run.saboteur.kills,
      armed: run.faults.armed,
      ...counts,
    };
  } finally {
    await run.saboteur.rest();
  }
}

/** One run of the fault suite, on two servers and two workers of the build. */
export async function runChaos(options) {
  const cluster = await startCluster({ servers: 2, workers: 2, installedAt: options.installedAt });
  try {
    return await play(cluster, options);
  } finally {
    options.keepLog?.(cluster.output());
    await cluster.stop();
  }
}
