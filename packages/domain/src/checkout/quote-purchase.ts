import { createHash } from 'node:crypto';
import { describeTerms } from '@paggo/core/describe';
import {
  discounted,
  laterCharges,
  priceOfCycle,
  signUpCycle,
  stagesFrom,
  type Terms,
} from '@paggo/core/pricing';
import type { Locale } from '@paggo/core/vocabulary';
import type { Coupon, Product } from '@paggo/db';
import type { ProductOffer } from '../offers/product-offers.ts';
import { type Quote, totalsOf } from '../orders/quote.ts';

function orNull(amount: bigint | null | undefined): number | null {
  return typeof amount === 'bigint' ? Number(amount) : null;
}

export interface Occasion {
  now: Date;
  timezone: string;
  locale: Locale;
}

/** The one place where a purchase is priced, for the page and for the charge. */
export function quotePurchase(
  product: Product,
  coupon: Coupon | null,
  { now, timezone, locale }: Occasion,
  bumps: ProductOffer[] = [],
): Quote {
  const { currency, cycle, interval, totalCycles, trialDays } = product;
  const discount = { percentOff: coupon?.percentOff ?? null, amountOff: orNull(coupon?.amountOff) };
  const terms: Terms | null = cycle && {
    price: Number(product.price),
    currency,
    cycle,
    interval,
    totalCycles,
    trialDays,
    firstPaymentAmount: orNull(product.firstPaymentAmount),
    ...discount,
    discountUntilCycle: coupon?.cycles ?? null,
  };
  const today = terms ? priceOfCycle(terms, signUpCycle(terms)) : discounted(Number(product.price), discount);
  // A coupon is for the main product: a bump is at its own price already.
  const bumpLines = bumps.map(({ id, offeredProduct, price }) => ({
    productId: offeredProduct.id,
    description: offeredProduct.name,
    amount: Number(price),
    discount: 0,
    offerId: id,
  }));
  const total = bumpLines.reduce((sum, line) => sum + line.amount, today.total);
  const consentText =
    terms &&
    describeTerms(
      {
        today: { amount: total, currency },
        later: laterCharges(terms, now, timezone),
        period: terms,
        trialDays,
        timezone,
      },
      locale,
    );
  return {
    currency,
    lines: [
      {
        productId: product.id,
        description: product.name,
        amount: today.subtotal,
        discount: today.discount,
        offerId: null,
      },
      ...bumpLines,
    ],
    couponId: coupon?.id ?? null,
    terms,
    consentText,
  };
}

/** Changes with any amount, date or wording that the buyer was shown. */
export function fingerprintOf(quote: Quote): string {
  return createHash('sha256').update(JSON.stringify(quote)).digest('base64url');
}

/** Today's total, then each different amount that a later cycle will charge. */
export function amountsOf(quote: Quote): number[] {
  const later = quote.terms ? stagesFrom(quote.terms, signUpCycle(quote.terms) + 1) : [];
  return [totalsOf(quote).total, ...later.map((stage) => stage.amount)];
}

/** Gateways take renewals in one payment only, so a subscription has no instalments. */
export function maxInstallmentsOf(product: Product): number {
  return product.cycle ? 1 : product.maxInstallments;
}
