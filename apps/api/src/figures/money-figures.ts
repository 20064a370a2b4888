import type { DayRange } from '@paggo/core/day-range';
import type { Recurring } from '@paggo/domain/figures/recurring';
import type { Revenue, SalesGroup } from '@paggo/domain/figures/revenue';
import { builder } from '../builder.ts';

const AMOUNT = { type: 'MinorUnits' } as const;

const Period = builder.interfaceRef<DayRange>('Period').implement({
  description: "Whole days in the merchant's time zone.",
  fields: (t) => ({
    from: t.exposeString('from', { description: 'The first day, as `YYYY-MM-DD`.' }),
    to: t.exposeString('to', { description: 'The last day, which is included.' }),
  }),
});

export const RevenueFigures = builder.objectRef<Revenue>('RevenueFigures').implement({
  description: 'The money that moved in a period. Money out is negative, and falls on the day that it left.',
  interfaces: [Period],
  fields: (t) => ({
    gross: t.expose('gross', { ...AMOUNT, description: "Payments received, before gateways' fees." }),
    refunds: t.expose('refunds', { ...AMOUNT, description: 'Completed refunds.' }),
    chargebacks: t.expose('chargebacks', {
      ...AMOUNT,
      description: 'Disputed money, less what was won back.',
    }),
    net: t.expose('net', { ...AMOUNT, description: 'gross + refunds + chargebacks.' }),
    sales: t.exposeInt('sales', { description: 'Orders paid with money, renewals included.' }),
    averageSale: t.expose('averageSale', {
      ...AMOUNT,
      nullable: true,
      description: 'What those orders came to, divided by their number. Null without sales.',
    }),
  }),
});

export const SalesGroupType = builder.objectRef<SalesGroup>('SalesGroup').implement({
  description: 'The sales that share one value of a dimension.',
  fields: (t) => ({
    key: t.exposeString('key', { nullable: true, description: 'The value. Null for sales that have none.' }),
    name: t.exposeString('name', {
      nullable: true,
      description: "The product's name, when `key` is its id.",
    }),
    sales: t.exposeInt('sales', { description: 'Orders paid with money.' }),
    net: t.expose('net', { ...AMOUNT, description: 'Payments, less refunds and chargebacks.' }),
  }),
});

export const RecurringFigures = builder.objectRef<Recurring>('RecurringFigures').implement({
  description:
    'Monthly recurring revenue: active and past-due subscriptions at a monthly amount, without trials. `mrrAtStart` plus the five movements is `mrr`.',
  interfaces: [Period],
  fields: (t) => ({
    mrrAtStart: t.expose('mrrAtStart', { ...AMOUNT, description: 'When the period began.' }),
    new: t.expose('new', { ...AMOUNT, description: 'From first payments.' }),
    reactivation: t.expose('reactivation', { ...AMOUNT, description: 'From pauses that ended.' }),
    expansion: t.expose('expansion', { ...AMOUNT, description: 'From upgrades.' }),
    contraction: t.expose('contraction', { ...AMOUNT, description: 'Negative. From downgrades.' }),
    churn: t.expose('churn', {
      ...AMOUNT,
      description: 'Negative. From subscriptions that ended or paused.',
    }),
    mrr: t.expose('mrr', { ...AMOUNT, description: 'When the period ended, or now.' }),
    subscribersAtStart: t.exposeInt('atStart', { description: 'Subscriptions with MRR when it began.' }),
    gained: t.exposeInt('gained', { description: 'Subscriptions that began to count.' }),
    lost: t.exposeInt('lost', { description: 'Subscriptions that ceased to count.' }),
    subscribers: t.exposeInt('subscribers', { description: 'Subscriptions with MRR when it ended.' }),
    churnRate: t.exposeFloat('churnRate', {
      nullable: true,
      description: 'lost / (subscribersAtStart + gained), from 0 to 1. Null without subscribers.',
    }),
  }),
});
