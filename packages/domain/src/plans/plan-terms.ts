import { monthsIn } from '@paggo/core/calendar';
import type { Subscription } from '@paggo/db';

export const NO_COMING_PLAN = {
  nextProductId: null,
  nextPrice: null,
  nextCycle: null,
  nextInterval: null,
  planChangeAt: null,
} satisfies Partial<Subscription>;

/** A discount was given on one plan's price and period, so it does not follow to another. */
export function termsOfPlan({
  price,
  cycle,
  interval,
}: Pick<Subscription, 'price' | 'cycle' | 'interval'>): Partial<Subscription> {
  return {
    price,
    cycle,
    interval,
    firstPaymentAmount: null,
    couponId: null,
    percentOff: null,
    amountOff: null,
    discountUntilCycle: null,
  };
}

/** What a scheduled change does to the terms of unpaid cycles. Applying it twice does nothing more. */
export function nextPlanTerms(subscription: Subscription): Partial<Subscription> {
  const { nextPrice: price, nextCycle: cycle, nextInterval: interval, periodEnd, paidCycles } = subscription;
  if (price === null || cycle === null || interval === null) return {};
  const sameDates = monthsIn({ cycle, interval }) === monthsIn(subscription);
  return {
    ...termsOfPlan({ price, cycle, interval }),
    ...(!sameDates && { anchorAt: periodEnd, anchorCycle: paidCycles + 1 }),
  };
}
