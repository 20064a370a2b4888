import { IMPORT_FIELDS } from '@paggo/core/import/fields';
import { IMPORT_PROBLEMS, type ImportProblem, stopsRow } from '@paggo/core/import/problems';
import { ImportRowStatus } from '@paggo/db';
import {
  asksForCard,
  type Entry,
  type SubscriptionEntry,
  storedEntry,
  storedProblems,
} from '@paggo/domain/imports/entry';
import { builder } from '../builder.ts';
import { BillingCycle, PaymentMethod } from '../types/enums.ts';
import { Money } from '../types/money.ts';

export const ImportFieldEnum = builder.enumType('ImportField', {
  description: 'What a column of an imported file holds. docs/import.md describes each.',
  values: IMPORT_FIELDS,
});

const RowStatus = builder.enumType(ImportRowStatus, {
  name: 'ImportRowStatus',
  description: 'READY waits to be imported. EXISTING would add nothing. REFUSED has a problem that stops it.',
});

const Problem = builder.objectRef<ImportProblem>('ImportProblem').implement({
  description: 'Something wrong in one row.',
  fields: (t) => ({
    code: t.exposeString('code', { description: `One of ${Object.keys(IMPORT_PROBLEMS).join(', ')}.` }),
    field: t.expose('field', {
      type: ImportFieldEnum,
      nullable: true,
      description: 'Null when it is the whole row.',
    }),
    value: t.exposeString('value', { description: 'What the cell holds, cut short.' }),
    message: t.string({ description: 'In English.', resolve: ({ code }) => IMPORT_PROBLEMS[code] }),
    stopsRow: t.boolean({ description: 'Otherwise it is a warning.', resolve: stopsRow }),
  }),
});

const ImportedSubscription = builder.objectRef<SubscriptionEntry>('ImportSubscription').implement({
  description: 'The subscription in one row.',
  fields: (t) => ({
    productName: t.exposeString('productName', { description: 'The product that it was matched to.' }),
    price: t.field({
      type: Money,
      description: 'Of one cycle, before any discount.',
      resolve: ({ price, currency }) => ({ amount: price, currency }),
    }),
    cycle: t.field({
      type: BillingCycle,
      nullable: true,
      description: 'The unit of its period.',
      resolve: ({ period }) => period?.cycle,
    }),
    interval: t.int({
      nullable: true,
      description: 'How many units make one period.',
      resolve: ({ period }) => period?.interval,
    }),
    nextBillingDate: t.exposeString('nextBillingDate', {
      description: "`YYYY-MM-DD`, in the merchant's time zone.",
    }),
    paidCycles: t.exposeInt('paidCycles', { description: 'Zero for a trial.' }),
    percentOff: t.exposeInt('percentOff', {
      nullable: true,
      description: 'Its discount, if that is a percentage.',
    }),
    amountOff: t.expose('amountOff', {
      type: 'MinorUnits',
      nullable: true,
      description: 'Its discount, if that is an amount.',
    }),
    discountCycles: t.exposeInt('discountCycles', {
      nullable: true,
      description: 'How many more payments have the discount. Null for all.',
    }),
    method: t.expose('method', { type: PaymentMethod, description: 'How its cycles are paid.' }),
    asksForCard: t.boolean({
      description: 'It has no usable card, so its buyer is asked for one by e-mail.',
      resolve: asksForCard,
    }),
  }),
});

const EntryType = builder.objectRef<Entry>('ImportEntry').implement({
  description: 'What was understood of one row.',
  fields: (t) => ({
    email: t.string({ description: 'In lower case.', resolve: ({ buyer }) => buyer.email }),
    name: t.string({ description: "The customer's name.", resolve: ({ buyer }) => buyer.name }),
    subscription: t.expose('subscription', {
      type: ImportedSubscription,
      nullable: true,
      description: 'Null for a customer alone.',
    }),
  }),
});

export const ImportRow = builder.prismaObject('ImportRow', {
  description: 'One row of an imported file.',
  fields: (t) => ({
    line: t.exposeInt('line', { description: 'Where it starts in the file, from 1.' }),
    status: t.expose('status', { type: RowStatus, description: 'What becomes of it.' }),
    entry: t.field({
      type: EntryType,
      nullable: true,
      description: 'Null when the preview refused it.',
      resolve: ({ entry }) => storedEntry.nullable().parse(entry),
    }),
    problems: t.field({
      type: [Problem],
      description: 'Empty when it has none.',
      resolve: ({ problems }) => storedProblems.parse(problems),
    }),
  }),
});
