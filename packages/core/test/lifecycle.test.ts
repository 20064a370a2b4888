import { expect, test } from 'vitest';
import { nextBillingAt, nextStep } from '../src/lifecycle.ts';

const policy = { dunningDays: [1, 3, 5, 7], dunningCancelDay: 10, dunningSmsDay: 5 };
const date = (text) => new Date(`2031-${text}T12:00Z`);
const active = {
  status: 'ACTIVE',
  timezone: 'UTC',
  method: 'CARD',
  price: 900,
  cycle: 'MONTHLY',
  interval: 1,
  firstPaymentAmount: null,
  percentOff: null,
  amountOff: null,
  discountUntilCycle: null,
  totalCycles: null,
  paidCycles: 1,
  periodStart: date('02-20'),
  periodEnd: date('03-20'),
  remindedCycle: 0,
  invoicedCycle: 0,
  dunningStartedAt: null,
  dunningDay: null,
  retryRequested: false,
  holdUntil: null,
  cancelAtPeriodEnd: false,
  resumeAt: null,
};
const pastDue = { status: 'PAST_DUE', dunningStartedAt: date('03-20'), dunningDay: 1 };
const byCard = { chargeable: true, paymentInFlight: false };

test.each([
  ['a plain cycle', {}, {}, 'charge', '03-20'],
  ['a reduced price', { firstPaymentAmount: 450 }, {}, 'remind', '03-13'],
  ['a reduced price, reminded', { firstPaymentAmount: 450, remindedCycle: 2 }, {}, 'charge', '03-20'],
  ['a set-up fee', { firstPaymentAmount: 5000 }, {}, 'charge', '03-20'],
  ['a 3-day trial', { status: 'TRIALING', paidCycles: 0, periodStart: date('03-17') }, {}, 'remind', '03-17'],
  ['a yearly plan', { cycle: 'YEARLY', periodEnd: date('12-22') }, {}, 'remind', '12-01'],
  ['no chargeable card', {}, { chargeable: false }, 'invoice', '03-17'],
  ['a free cycle and no card', { percentOff: 100 }, { chargeable: false }, 'charge', '03-20'],
  ['a boleto', { method: 'BOLETO' }, { chargeable: false }, 'invoice', '03-13'],
  ['an outage', { holdUntil: date('03-21') }, {}, 'charge', '03-21'],
  ['dunning', pastDue, {}, 'dun', '03-23'],
  ['a new card in dunning', { ...pastDue, retryRequested: true }, {}, 'retry', '03-20'],
  ['the last step spent', { ...pastDue, dunningDay: 7 }, {}, 'give-up', '03-30'],
  [
    'an outage through the last step',
    { ...pastDue, dunningDay: 5, holdUntil: date('04-02') },
    {},
    'dun',
    '04-02',
  ],
  ['a cancellation', { cancelAtPeriodEnd: true, firstPaymentAmount: 450 }, {}, 'cancel', '03-20'],
  ['the last cycle', { totalCycles: 1 }, {}, 'expire', '03-20'],
  ['a pause with a date', { status: 'PAUSED', resumeAt: date('05-01') }, {}, 'resume', '05-01'],
])('with %s, the next step follows', (_case, life, circumstances, kind, on) => {
  expect(nextStep({ ...active, ...life }, { ...byCard, ...circumstances }, policy)).toEqual({
    kind,
    at: date(on),
  });
});

test('nothing is planned while a payment has no outcome, in an open pause, or after the end', () => {
  expect(
    nextStep({ ...active, ...pastDue, dunningDay: 7 }, { ...byCard, paymentInFlight: true }, policy),
  ).toBeNull();
  expect(nextStep({ ...active, status: 'PAUSED' }, byCard, policy)).toBeNull();
  expect(nextStep({ ...active, status: 'CANCELLED' }, byCard, policy)).toBeNull();
});

test('in dunning the next billing date is the next retry, while there is one', () => {
  const billing = (life) => nextBillingAt(life, nextStep(life, byCard, policy));
  expect([billing({ ...active, ...pastDue }), billing({ ...active, ...pastDue, dunningDay: 7 })]).toEqual([
    date('03-23'),
    null,
  ]);
});
