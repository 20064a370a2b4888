import fc from 'fast-check';
import { expect, test } from 'vitest';
import { laterCharges, monthlyRevenue, priceOfCycle, splitInstallments, stagesFrom } from '../src/pricing.ts';

const plan = {
  price: 900,
  currency: 'USD',
  cycle: 'MONTHLY',
  interval: 1,
  trialDays: 7,
  firstPaymentAmount: 450,
  percentOff: null,
  amountOff: null,
  discountUntilCycle: null,
  totalCycles: null,
};
const totals = (prices) => [0, 1, 2, 3].map((cycle) => priceOfCycle({ ...plan, ...prices }, cycle).total);

test('the coupon comes after the first-payment price, while it has cycles left', () => {
  expect(totals({})).toEqual([0, 450, 900, 900]);
  expect(totals({ percentOff: 15, discountUntilCycle: 2 })).toEqual([0, 382, 765, 900]);
  expect(totals({ amountOff: 500 })).toEqual([0, 0, 400, 400]);
  expect(totals({ firstPaymentAmount: 0 })).toEqual([0, 0, 900, 900]);
});

test('the stages that a buyer is shown are what each cycle charges', () => {
  const upTo = (max) => fc.option(fc.integer({ min: 1, max }));
  const prices = fc.record({
    price: fc.integer({ min: 1, max: 5000 }),
    firstPaymentAmount: upTo(5000),
    percentOff: upTo(100),
    amountOff: upTo(6000),
    discountUntilCycle: upTo(6),
    totalCycles: upTo(8),
  });
  fc.assert(
    fc.property(prices, fc.integer({ min: 1, max: 4 }), (terms, from) => {
      const cycles = Math.max(0, (terms.totalCycles ?? 12) - from + 1);
      const shown = stagesFrom(terms, from).flatMap((stage) =>
        Array(stage.times ?? 13 - stage.fromCycle).fill(stage.amount),
      );
      expect(shown).toEqual(
        Array.from({ length: cycles }, (_, index) => priceOfCycle(terms, from + index).total),
      );
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("later charges are dated from the trial's end", () => {
  expect(laterCharges(plan, new Date('2031-01-24T15:00Z'), 'America/Sao_Paulo')).toEqual([
    { amount: { amount: 450, currency: 'USD' }, from: new Date('2031-01-31T15:00Z'), times: 1 },
    { amount: { amount: 900, currency: 'USD' }, from: new Date('2031-02-28T15:00Z'), times: null },
  ]);
});

test('MRR is monthly, and lowered only by a discount without an end', () => {
  expect(monthlyRevenue({ ...plan, price: 120_000, cycle: 'YEARLY' })).toBe(10_000);
  expect(monthlyRevenue({ ...plan, percentOff: 50 })).toBe(450);
  expect(monthlyRevenue({ ...plan, percentOff: 50, discountUntilCycle: 3 })).toBe(900);
});

test('instalments add up to the total', () => {
  expect(splitInstallments(10_000, 3)).toEqual({ first: 3334, others: 3333 });
});
