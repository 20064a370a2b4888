import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isUpgrade, prorate } from '../src/proration.ts';

const monthly = (price) => ({ price, cycle: 'MONTHLY', interval: 1 });
const yearly = (price) => ({ price, cycle: 'YEARLY', interval: 1 });
const april = {
  ...monthly(1000),
  paid: 1000,
  periodStart: new Date('2031-04-01T15:00:00Z'),
  periodEnd: new Date('2031-05-01T15:00:00Z'),
  timezone: 'America/Sao_Paulo',
};

test.each([
  [monthly(1000), monthly(2000), true],
  [monthly(1000), monthly(1000), false],
  [monthly(2000), monthly(1000), false],
  [monthly(1000), yearly(10_000), true],
  [monthly(5000), yearly(4000), false],
  [yearly(10_000), monthly(800), false],
  [yearly(10_000), monthly(5000), true],
])('from %o to %o, an upgrade: %s', (from, to, expected) => {
  expect(isUpgrade(from, to)).toBe(expected);
});

test.each([
  ['2031-04-01T15:00:00Z', 2000, 1000],
  ['2031-04-16T03:00:00Z', 1000, 500],
  ['2031-04-17T02:59:59Z', 1000, 500],
  ['2031-04-17T03:00:00Z', 933, 467],
  ['2031-05-01T14:00:00Z', 0, 0],
])('on %s it charges %i and credits %i', (now, charge, credit) => {
  expect(prorate(april, monthly(2000), new Date(now))).toEqual({ charge, credit, startsNewPeriod: false });
});

test('another length of period is charged whole, less what was paid for the unused days', () => {
  expect(prorate({ ...april, paid: 600 }, yearly(10_000), new Date('2031-04-21T12:00:00Z'))).toEqual({
    charge: 10_000,
    credit: 200,
    startsNewPeriod: true,
  });
});

test('it never credits more than was paid, nor charges more than one period', () => {
  const amount = fc.integer({ min: 1, max: 9_999_999_999 });
  const instant = fc.date({ min: new Date('2031-03-01'), max: new Date('2031-06-01'), noInvalidDate: true });
  fc.assert(
    fc.property(amount, amount, instant, (paid, price, now) => {
      const { charge, credit } = prorate({ ...april, paid }, monthly(price), now);
      return credit >= 0 && credit <= paid && charge >= 0 && charge <= price;
    }),
    { seed: 7 },
  );
});
