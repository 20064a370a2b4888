import { expect, test } from 'vitest';
import { PAYMENT_MOVES, SUBSCRIPTION_MOVES, unpaidStatus } from '../src/states.ts';

test.each([
  ['PROCESSING', PAYMENT_MOVES],
  ['TRIALING', SUBSCRIPTION_MOVES],
])('every state can be reached from %s', (start, table) => {
  const reached = new Set([start]);
  for (const state of reached) for (const next of table[state]) reached.add(next);
  expect([...reached].toSorted()).toEqual(Object.keys(table).toSorted());
});

test('money can arrive for any attempt, and an approval is final', () => {
  expect(Object.keys(PAYMENT_MOVES).filter((state) => !PAYMENT_MOVES[state].includes('APPROVED'))).toEqual([
    'APPROVED',
  ]);
  expect(PAYMENT_MOVES.APPROVED).toEqual([]);
});

test.each([
  [['PIX PENDING', 'CARD UNKNOWN'], 'PROCESSING', 'PROCESSING'],
  [['PIX PENDING', 'CARD DECLINED'], 'DECLINED', 'DECLINED'],
  [['CARD DECLINED', 'PIX PENDING'], 'PENDING', 'PENDING'],
  [['CARD UNAVAILABLE'], 'DECLINED', 'PENDING'],
  [['PIX EXPIRED'], 'EXPIRED', 'PENDING'],
  [['BOLETO PENDING', 'PIX EXPIRED'], 'PENDING', 'PENDING'],
])('after %j a purchase is %s and a renewal %s', (texts, purchase, renewal) => {
  const attempts = texts.map((text) => ({ method: text.split(' ')[0], status: text.split(' ')[1] }));
  expect([unpaidStatus(attempts, false), unpaidStatus(attempts, true)]).toEqual([purchase, renewal]);
});
