import type { Money } from '@paggo/core/money';
import type { Prisma } from '@paggo/db';

/** What to select of a customer for the two sums below. */
export const SPENDING = {
  orders: {
    select: { status: true, total: true, moneyMovements: { select: { amount: true, currency: true } } },
  },
} satisfies Prisma.CustomerSelect;

type Spender = Prisma.CustomerGetPayload<{ select: typeof SPENDING }>;

/** Payments less refunds and chargebacks, for each currency that they have paid in. */
export function totalSpent({ orders }: Spender): Money[] {
  const totals = new Map<string, number>();
  for (const { amount, currency } of orders.flatMap(({ moneyMovements }) => moneyMovements))
    if (amount !== 0n) totals.set(currency, (totals.get(currency) ?? 0) + Number(amount));
  return [...totals]
    .map(([currency, amount]) => ({ amount, currency }))
    .sort((a, b) => a.currency.localeCompare(b.currency));
}

export function purchaseCount({ orders }: Spender): number {
  return orders.filter(({ status, total }) => status === 'APPROVED' && total > 0n).length;
}
