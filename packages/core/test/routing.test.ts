import { expect, test } from 'vitest';
import { isHealthy } from '../src/health.ts';
import { obstacleFor, route } from '../src/routing.ts';

const limits = { takesCurrency: true, minimum: 500, maximum: 100_000, buyerFields: ['document'] };
const offer = {
  id: 'a',
  gateway: 'ASAAS',
  priority: 1,
  enabled: true,
  healthy: true,
  limits,
  maxInstallments: 12,
  savesCards: true,
  unattendedCharges: true,
};
const need = {
  amounts: [5000],
  installments: 1,
  savesCard: false,
  unattended: false,
  tokenHolders: null,
  buyerFields: ['document'],
  preferredGateway: null,
};

test.each([
  [null, {}, { amounts: [0, 500] }],
  ['disabled', { enabled: false }, {}],
  ['method', { limits: null }, {}],
  ['currency', { limits: { ...limits, takesCurrency: false } }, {}],
  ['no_token', {}, { tokenHolders: ['b'] }],
  ['cannot_save_card', { savesCards: false }, { savesCard: true }],
  ['no_unattended_charges', { unattendedCharges: false }, { unattended: true }],
  ['below_minimum', {}, { amounts: [5000, 499] }],
  ['above_maximum', {}, { amounts: [100_001] }],
  ['installments', {}, { installments: 11 }],
  ['buyer_fields', {}, { buyerFields: ['phone'] }],
])('the obstacle %s is found', (obstacle, account, payment) => {
  expect(obstacleFor({ ...offer, ...account }, { ...need, ...payment })).toBe(obstacle);
});

test('health comes before preference, and preference before priority', () => {
  const offers = [
    { ...offer, id: 'sick and preferred', gateway: 'PAGBANK', priority: 0, healthy: false },
    { ...offer, id: 'second', priority: 2 },
    { ...offer, id: 'first', priority: 1 },
    { ...offer, id: 'preferred', gateway: 'PAGBANK', priority: 9 },
  ];
  const { usable } = route(offers, { ...need, preferredGateway: 'PAGBANK' });
  expect(usable.map(({ id }) => id)).toEqual(['preferred', 'first', 'second', 'sick and preferred']);
});

test.each([
  [true, 4, 0, 0, 4, true],
  [true, 5, 0, 100, 5, false],
  [true, 1, 0, 16, 4, true],
  [true, 1, 0, 15, 5, false],
  [true, 1, 0, 5, 5, true],
  [false, 0, 2, 50, 0, false],
  [false, 0, 3, 3, 50, true],
])(
  'healthy %s, %i faults and %i successes in a row, %i and %i lately: healthy %s',
  (healthy, consecutiveFailures, consecutiveSuccesses, successes, failures, expected) => {
    expect(isHealthy({ healthy, consecutiveFailures, consecutiveSuccesses }, { successes, failures })).toBe(
      expected,
    );
  },
);
