import { expect, test } from 'vitest';
import { rangeBefore, splitRange } from '../src/day-range.ts';
import { churnRate, lifetimeValue } from '../src/metrics.ts';

test('100 subscribers at 100.00, with 10 new and 3 lost, give a churn of 2.73% and an LTV of 3,666.67', () => {
  const flow = { atStart: 100, gained: 10, lost: 3 };
  expect(churnRate(flow)).toBeCloseTo(0.0273, 4);
  expect(lifetimeValue(107 * 10_000, flow)).toBe(366_667);
});

test('there is no LTV at zero churn or with nobody left, and no churn without subscribers', () => {
  expect(lifetimeValue(10_000, { atStart: 1, gained: 0, lost: 0 })).toBeNull();
  expect(lifetimeValue(0, { atStart: 1, gained: 0, lost: 1 })).toBeNull();
  expect(churnRate({ atStart: 0, gained: 0, lost: 0 })).toBeNull();
});

test('weeks start on Monday, months follow the calendar, and both are cut to the range', () => {
  const range = { from: '2032-02-25', to: '2032-03-09' };
  expect(splitRange(range, 'WEEK')).toEqual([
    { from: '2032-02-25', to: '2032-02-29' },
    { from: '2032-03-01', to: '2032-03-07' },
    { from: '2032-03-08', to: '2032-03-09' },
  ]);
  expect(splitRange(range, 'MONTH').map(({ to }) => to)).toEqual(['2032-02-29', '2032-03-09']);
  expect(splitRange(range, 'DAY')).toHaveLength(14);
  expect(rangeBefore(range)).toEqual({ from: '2032-02-11', to: '2032-02-24' });
});
