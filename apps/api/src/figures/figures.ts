import { GROUPINGS, rangeBefore, splitRange } from '@paggo/core/day-range';
import {
  funnelIn,
  gatewayPerformanceIn,
  newCustomersIn,
  offerResultsIn,
} from '@paggo/domain/figures/checkouts';
import { type Figures, openFigures, USUAL_DAYS } from '@paggo/domain/figures/open-figures';
import { lifetimeValueOn, recurringIn, recurringInEach } from '@paggo/domain/figures/recurring';
import { retentionIn, subscriptionCounts } from '@paggo/domain/figures/retention';
import {
  MOST_GROUPS,
  revenueIn,
  revenueInEach,
  SALES_DIMENSIONS,
  salesBy,
} from '@paggo/domain/figures/revenue';
import { builder } from '../builder.ts';
import {
  CountryFigures,
  FunnelFigures,
  GatewayFigures,
  OfferFigures,
  RetentionFigures,
  StatusFigures,
} from './buyer-figures.ts';
import { RecurringFigures, RevenueFigures, SalesGroupType } from './money-figures.ts';

const Grouping = builder.enumType('Grouping', {
  values: GROUPINGS,
  description: 'Weeks start on Monday. The first and last parts are cut to the period.',
});

const SalesDimension = builder.enumType('SalesDimension', {
  values: Object.keys(SALES_DIMENSIONS) as (keyof typeof SALES_DIMENSIONS)[],
  description:
    'UTM values are in lower case. SAVED_BY holds only rescued orders, under the first that applies of DUNNING, RECOVERY and FAILOVER.',
});

const FiguresType = builder.objectRef<Figures>('Figures');
FiguresType.implement({
  description: "A merchant's figures for some whole days in its time zone. Every amount is in `currency`.",
  fields: (t) => ({
    from: t.string({ description: 'The first day, as `YYYY-MM-DD`.', resolve: ({ range }) => range.from }),
    to: t.string({ description: 'The last day, which is included.', resolve: ({ range }) => range.to }),
    today: t.exposeString('today', { description: "The day on the merchant's clock." }),
    currency: t.exposeString('currency', { description: 'Money in any other is left out, never converted.' }),
    currencies: t.exposeStringList('currencies', { description: 'All that it has sold in, busiest first.' }),
    previous: t.field({
      type: FiguresType,
      description: 'The same number of days, ending the day before `from`.',
      resolve: (figures) => ({ ...figures, range: rangeBefore(figures.range) }),
    }),
    revenue: t.field({
      type: RevenueFigures,
      description: 'Over the whole period.',
      resolve: (figures) => revenueIn(figures, figures.range),
    }),
    revenueSeries: t.field({
      type: [RevenueFigures],
      description: 'Oldest first, with no gaps.',
      args: { by: t.arg({ type: Grouping, required: true }) },
      resolve: (figures, { by }) => revenueInEach(figures, splitRange(figures.range, by)),
    }),
    sales: t.field({
      type: [SalesGroupType],
      description: `The ${MOST_GROUPS} groups with the most net revenue, largest first.`,
      args: { by: t.arg({ type: SalesDimension, required: true }) },
      resolve: (figures, { by }) => salesBy(figures, figures.range, by),
    }),
    recurring: t.field({
      type: RecurringFigures,
      description: 'MRR and churn over the whole period.',
      resolve: (figures) => recurringIn(figures, figures.range),
    }),
    recurringSeries: t.field({
      type: [RecurringFigures],
      description: 'Oldest first, with no gaps.',
      args: { by: t.arg({ type: Grouping, required: true }) },
      resolve: (figures, { by }) => recurringInEach(figures, splitRange(figures.range, by)),
    }),
    lifetimeValue: t.field({
      type: 'MinorUnits',
      nullable: true,
      description: `MRR per subscriber on the last day, divided by the churn rate of the ${USUAL_DAYS} days up to it. Null at zero churn.`,
      resolve: (figures) => lifetimeValueOn(figures, figures.range.to),
    }),
    funnel: t.field({
      type: FunnelFigures,
      description: 'From visit to approval.',
      resolve: (figures) => funnelIn(figures, figures.range),
    }),
    newCustomers: t.field({
      type: [CountryFigures],
      description: 'Those whose first purchase or trial fell in the period, in any currency. Largest first.',
      resolve: (figures) => newCustomersIn(figures, figures.range),
    }),
    gateways: t.field({
      type: [GatewayFigures],
      description: 'The accounts that were tried, in order of priority.',
      resolve: (figures) => gatewayPerformanceIn(figures, figures.range),
    }),
    offers: t.field({
      type: [OfferFigures],
      description: 'The offers in this currency that were shown.',
      resolve: (figures) => offerResultsIn(figures, figures.range),
    }),
    retention: t.field({
      type: RetentionFigures,
      description: 'Why subscribers set out to leave, and how many stayed.',
      resolve: (figures) => retentionIn(figures, figures.range),
    }),
    subscriptionCounts: t.field({
      type: [StatusFigures],
      description: 'As they stand now, whatever the period and the currency.',
      resolve: (figures) => subscriptionCounts(figures),
    }),
  }),
});

builder.queryField('figures', (t) =>
  t.withAuth({ can: 'reports:read' }).field({
    description: `What the dashboard and the reports show, up to the latest sale. By default, the last ${USUAL_DAYS} days.`,
    type: FiguresType,
    args: {
      from: t.arg.string({ description: 'The first day, as `YYYY-MM-DD`. A period is at most ten years.' }),
      to: t.arg.string({ description: 'The last day, which is included. By default, today.' }),
      days: t.arg.int({ description: 'The length of the period, in place of `from`.' }),
      currency: t.arg.string({
        description: "By default the merchant's own, or the busiest if it has sold nothing in its own.",
      }),
    },
    resolve: (_root, args, { deps, actor }) => openFigures(deps, actor, args),
  }),
);
