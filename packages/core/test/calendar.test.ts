import fc from 'fast-check';
import { expect, test } from 'vitest';
import { boletoDates } from '../src/brazil/deadlines.ts';
import { cycleStart, dateIn, parseTimezone } from '../src/calendar.ts';

const monthly = (anchorAt, timezone = 'UTC') => ({
  anchorAt: new Date(anchorAt),
  anchorCycle: 1,
  cycle: 'MONTHLY',
  interval: 1,
  timezone,
});
const starts = (anchor, count) =>
  Array.from({ length: count }, (_, index) => cycleStart(anchor, index + 1).toISOString());

test('a short month does not move later dates', () => {
  expect(starts(monthly('2031-01-31T12:00Z'), 4).map((at) => at.slice(5, 10))).toEqual([
    '01-31',
    '02-28',
    '03-31',
    '04-30',
  ]);
});

test('a yearly plan from a leap day comes back to it', () => {
  const dates = starts({ ...monthly('2028-02-29T12:00Z'), cycle: 'YEARLY' }, 5).map((at) => at.slice(0, 10));
  expect(dates).toEqual(['2028-02-29', '2029-02-28', '2030-02-28', '2031-02-28', '2032-02-29']);
});

test('the time on the wall clock stays through a change to summer time', () => {
  expect(starts(monthly('2031-02-15T14:00Z', 'America/New_York'), 2)[1]).toBe('2031-03-15T13:00:00.000Z');
});

test("every cycle starts after the one before, on the anchor's day or the month's last", () => {
  const instants = fc.date({ min: new Date('2020-01-01'), max: new Date('2060-01-01'), noInvalidDate: true });
  const zones = fc.constantFrom(
    'UTC',
    'America/Sao_Paulo',
    'America/New_York',
    'Asia/Kolkata',
    'Pacific/Auckland',
  );
  fc.assert(
    fc.property(instants, zones, fc.integer({ min: 2, max: 60 }), (at, zone, cycle) => {
      const start = cycleStart(monthly(at, zone), cycle);
      const [year, month, day] = dateIn(start, zone).split('-').map(Number);
      const lastDay = new Date(Date.UTC(year, month, 0)).getUTCDate();
      expect(day).toBe(Math.min(Number(dateIn(at, zone).slice(8)), lastDay));
      expect(start > cycleStart(monthly(at, zone), cycle - 1)).toBe(true);
    }),
    { seed: 1 },
  );
});

test('a time zone is a name, in any case', () => {
  const typed = ['america/sao_paulo', 'UTC', '-03:00', 'Mars/Olympus', ''];
  expect(typed.map(parseTimezone)).toEqual(['America/Sao_Paulo', 'UTC', null, null, null]);
});

test('a boleto falls due on a bank day, and is watched until it can have settled', () => {
  expect(boletoDates(new Date('2026-12-22T15:00Z'), null)).toEqual({
    dueDate: '2026-12-28',
    expiresAt: new Date('2027-01-05T03:00Z'),
  });
});
