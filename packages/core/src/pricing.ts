import { addDays, cycleStart, monthsIn, type Period } from './calendar.ts';
import { type Money, share } from './money.ts';

export type Discount = { percentOff: number | null; amountOff: number | null };

/** What decides the amount of every cycle. It is fixed at sign-up. */
export type Prices = Discount & {
  price: number;
  firstPaymentAmount: number | null;
  /** The last cycle with the discount. Null for every cycle. */
  discountUntilCycle: number | null;
  /** Null for no end. */
  totalCycles: number | null;
};

export type Terms = Prices & Pick<Period, keyof Period> & { currency: string; trialDays: number };

export interface Priced {
  subtotal: number;
  discount: number;
  total: number;
}

export function discounted(subtotal: number, { percentOff, amountOff }: Discount): Priced {
  const discount = Math.min(
    subtotal,
    percentOff === null ? (amountOff ?? 0) : share(subtotal, percentOff, 100),
  );
  return { subtotal, discount, total: subtotal - discount };
}

/** Cycle 0 is the trial. */
export function priceOfCycle(prices: Prices, cycle: number): Priced {
  if (cycle === 0) return { subtotal: 0, discount: 0, total: 0 };
  const subtotal = cycle === 1 ? (prices.firstPaymentAmount ?? prices.price) : prices.price;
  const couponRanOut = prices.discountUntilCycle !== null && cycle > prices.discountUntilCycle;
  return couponRanOut ? { subtotal, discount: 0, total: subtotal } : discounted(subtotal, prices);
}

/** The cycle that the sign-up order pays. */
export function signUpCycle(terms: Terms): 0 | 1 {
  return terms.trialDays > 0 ? 0 : 1;
}

export interface Stage {
  fromCycle: number;
  /** Null for no end. */
  times: number | null;
  amount: number;
}

/** The runs of equal charges from a cycle onwards. */
export function stagesFrom(prices: Prices, firstCycle: number): Stage[] {
  const end = prices.totalCycles === null ? Number.POSITIVE_INFINITY : prices.totalCycles + 1;
  const amountOf = (cycle: number): number => priceOfCycle(prices, cycle).total;
  const changes = [...new Set([2, (prices.discountUntilCycle ?? 0) + 1])]
    .filter((cycle) => cycle > firstCycle && amountOf(cycle) !== amountOf(cycle - 1))
    .sort((a, b) => a - b);
  const starts = [firstCycle, ...changes].filter((cycle) => cycle < end);
  return starts.map((fromCycle, index) => {
    const times = (starts[index + 1] ?? end) - fromCycle;
    return { fromCycle, times: Number.isFinite(times) ? times : null, amount: amountOf(fromCycle) };
  });
}

export function anchorOfSignUp(terms: Terms, signedUpAt: Date, timezone: string): Date {
  return addDays(signedUpAt, terms.trialDays, timezone);
}

export interface LaterCharge {
  amount: Money;
  from: Date;
  times: number | null;
}

/** What someone who signs up now will be charged after today. */
export function laterCharges(terms: Terms, now: Date, timezone: string): LaterCharge[] {
  const anchor = { ...terms, anchorAt: anchorOfSignUp(terms, now, timezone), anchorCycle: 1, timezone };
  return stagesFrom(terms, signUpCycle(terms) + 1).map((stage) => ({
    amount: { amount: stage.amount, currency: terms.currency },
    from: cycleStart(anchor, stage.fromCycle),
    times: stage.times,
  }));
}

/** The price as a monthly amount. Only a discount that never ends lowers it. */
export function monthlyRevenue(prices: Prices & Period): number {
  const amount = prices.discountUntilCycle === null ? discounted(prices.price, prices).total : prices.price;
  return share(amount, 1, monthsIn(prices));
}

/** The first instalment takes the odd units. */
export function splitInstallments(total: number, count: number): { first: number; others: number } {
  const others = Math.floor(total / count);
  return { first: total - others * (count - 1), others };
}
