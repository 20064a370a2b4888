import type { DayRange } from '@paggo/core/day-range';
import { share } from '@paggo/core/money';
import type { Subject } from './subjects.ts';
import { type Ledger, onlyOf, sumOf, totalsIn, totalsInEach } from './tallies.ts';

/** Refunds and chargebacks are negative, and fall on the day that the money left. */
export interface Revenue extends DayRange {
  gross: number;
  refunds: number;
  chargebacks: number;
  net: number;
  sales: number;
  averageSale: number | null;
}

export async function revenueInEach(ledger: Ledger, ranges: DayRange[]): Promise<Revenue[]> {
  const totalsOfRanges = await totalsInEach(ledger, 'revenue', ranges);
  return ranges.map((range, index) => {
    const totals = totalsOfRanges[index] ?? [];
    const sales = sumOf(totals, 'count', 'PAYMENT');
    return {
      ...range,
      gross: sumOf(totals, 'amount', 'PAYMENT', 'SURPLUS'),
      refunds: sumOf(totals, 'amount', 'REFUND'),
      chargebacks: sumOf(totals, 'amount', 'CHARGEBACK', 'CHARGEBACK_REVERSAL'),
      net: sumOf(totals, 'amount'),
      sales,
      averageSale: sales > 0 ? share(sumOf(totals, 'amount', 'PAYMENT'), 1, sales) : null,
    };
  });
}

export async function revenueIn(ledger: Ledger, range: DayRange): Promise<Revenue> {
  return onlyOf(await revenueInEach(ledger, [range]));
}

export const SALES_DIMENSIONS = {
  GATEWAY: 'gateway',
  METHOD: 'method',
  PRODUCT: 'product',
  COUNTRY: 'country',
  UTM_SOURCE: 'utm_source',
  UTM_MEDIUM: 'utm_medium',
  UTM_CAMPAIGN: 'utm_campaign',
  SAVED_BY: 'saved',
} as const satisfies Record<string, Subject>;

export interface SalesGroup {
  key: string | null;
  name: string | null;
  sales: number;
  net: number;
}

export const MOST_GROUPS = 250;

export async function salesBy(
  ledger: Ledger,
  range: DayRange,
  dimension: keyof typeof SALES_DIMENSIONS,
): Promise<SalesGroup[]> {
  const totals = await totalsIn(ledger, SALES_DIMENSIONS[dimension], range, MOST_GROUPS);
  const products =
    dimension === 'PRODUCT'
      ? await ledger.db.product.findMany({
          where: { id: { in: totals.map(({ label }) => label) } },
          select: { id: true, name: true },
        })
      : [];
  return totals.map(({ label, count, amount }) => ({
    key: label || null,
    name: products.find(({ id }) => id === label)?.name ?? null,
    sales: count,
    net: amount,
  }));
}
