import { faultSchema } from '@paggo/sandbox/accounts/faults';
import { expect, test } from 'vitest';
import { runChaos } from '../chaos/run-chaos.ts';

test('a short run of the fault suite finds nothing', { timeout: 300_000 }, async () => {
  const run = await runChaos({
    seed: 1,
    purchases: 30,
    subscriptions: 5,
    cycles: 3,
    killEvery: 7,
    killsPerCycle: 0,
  });

  expect(run.faults).toEqual({
    doubleCharges: [],
    lostPayments: [],
    wrongAmounts: [],
    skippedCycles: [],
    missingReceipts: [],
    booksCheck: [],
  });
  expect(run.seen.paidOrders.RENEWAL).toBe(10);
  expect(Object.keys(run.armed).toSorted()).toEqual(faultSchema.shape.fault.options.toSorted());
  expect(Object.values({ ...run.kills, ...run.armed })).not.toContain(0);
});
