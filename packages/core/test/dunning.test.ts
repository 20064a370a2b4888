import { expect, test } from 'vitest';
import { endsCard, retryAfter, triesLeft } from '../src/card-retries.ts';
import { dunningDayAt, passesSmsDay, toneOfDay } from '../src/dunning.ts';

const policy = { dunningDays: [1, 3, 5, 7], dunningCancelDay: 10, dunningSmsDay: 5 };
const onDay = (day) => new Date(Date.UTC(2031, 0, 1) + day * 86_400_000);

test.each([
  ['51', null, [1, 3, 5, 7]],
  ['51', '27', [5, 7]],
  ['51', '30', []],
  ['43', null, []],
  ['51', '21', []],
])('code %s with advice %s on day 0 allows retries on days %j', (networkCode, adviceCode, days) => {
  const decline = { class: 'SOFT', networkCode, adviceCode };
  const card = {
    blockedAt: endsCard(decline) ? onDay(0) : null,
    retryAfter: retryAfter(decline, onDay(0)),
    declinedAt: [onDay(0)],
  };
  expect(policy.dunningDays.filter((day) => triesLeft(card, onDay(day)) > 0)).toEqual(days);
});

test('a card is declined at most 7 times in a day and 15 in 30 days', () => {
  const left = (days, now) =>
    triesLeft({ blockedAt: null, retryAfter: null, declinedAt: days.map(onDay) }, onDay(now));
  const daily = Array.from({ length: 15 }, (_, day) => day);
  expect([left(Array(7).fill(0), 0.9), left(Array(7).fill(0), 1), left(daily, 29), left(daily, 30)]).toEqual([
    0, 7, 0, 1,
  ]);
});

test('a late step is the latest one that has passed, and still sends the SMS that it jumped over', () => {
  const clock = { dunningStartedAt: onDay(0), timezone: 'UTC' };
  expect([0, 1, 2.9, 6, 9].map((day) => dunningDayAt(policy, clock, onDay(day)))).toEqual([0, 1, 1, 5, 7]);
  expect([passesSmsDay(policy, 1, 3), passesSmsDay(policy, 3, 7), passesSmsDay(policy, 5, 7)]).toEqual([
    false,
    true,
    false,
  ]);
});

test('the tone hardens, and the last step always warns', () => {
  expect([0, 1, 3, 5, 7].map((day) => toneOfDay(policy, day))).toEqual([
    'first',
    'second',
    'firm',
    'urgent',
    'last',
  ]);
  expect([0, 2].map((day) => toneOfDay({ ...policy, dunningDays: [2] }, day))).toEqual(['first', 'last']);
});
