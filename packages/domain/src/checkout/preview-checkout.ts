import { pickLocale } from '@paggo/core/locale';
import type { Coupon, Product } from '@paggo/db';
import { z } from 'zod';
import { couponRefusal, guessCoupon } from '../coupons/find-coupon.ts';
import { bumpIdsInput } from '../offers/chosen-bumps.ts';
import { bumpsOf, CURRENT_OFFERS } from '../offers/product-offers.ts';
import type { Quote } from '../orders/quote.ts';
import type { Payer } from '../payments/buyer-payment.ts';
import { merchantNow } from '../platform/clock.ts';
import type { Deps } from '../platform/deps.ts';
import { id, line, optional, parseInput } from '../platform/input.ts';
import { notFound, Refusal } from '../platform/refusal.ts';
import { buyerAt, type PaymentOptions, paymentOptions } from './payment-options.ts';
import { amountsOf, maxInstallmentsOf, quotePurchase } from './quote-purchase.ts';

const previewInput = z.object({
  productId: id,
  checkoutSessionId: optional(id),
  locale: optional(line(200)),
  couponCode: optional(line(100)),
  bumpIds: bumpIdsInput,
});

export interface CheckoutPreview {
  quote: Quote;
  coupon: Coupon | null;
  /** Why the typed coupon is not in the quote. */
  couponRefusal: Refusal | null;
  options: PaymentOptions;
}

/** The last use is still there for the session whose open Pix or boleto holds it. */
async function isUsedUp({ db }: Deps, coupon: Coupon, checkoutSessionId: string | null): Promise<boolean> {
  if (coupon.maxUses === null || coupon.usedCount < coupon.maxUses) return false;
  if (!checkoutSessionId) return true;
  return (
    (await db.couponRedemption.count({ where: { couponId: coupon.id, order: { checkoutSessionId } } })) === 0
  );
}

async function checkCoupon(
  deps: Deps,
  product: Product,
  typed: { code: string; checkoutSessionId: string | null; ip: string; now: Date },
): Promise<Coupon | Refusal> {
  try {
    const coupon = await guessCoupon(deps, typed.ip, deps.db, product, typed.code, typed.now);
    return (await isUsedUp(deps, coupon, typed.checkoutSessionId))
      ? couponRefusal('COUPON_EXHAUSTED', 'This coupon has been used up.')
      : coupon;
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

/** Prices a purchase as `pay` would now. A coupon or a bump that does not hold is left out. */
export async function previewCheckout(
  deps: Deps,
  raw: unknown,
  { actor, ip }: Payer,
): Promise<CheckoutPreview> {
  const { productId, checkoutSessionId, couponCode: code, bumpIds, locale } = parseInput(previewInput, raw);
  const product = await deps.db.product.findUnique({
    where: { id: productId, active: true },
    include: { ...CURRENT_OFFERS, merchant: true },
  });
  if (!product) throw notFound('productId', 'product on sale');
  const { merchant } = product;
  const now = merchantNow(deps, merchant);
  const checked = code ? await checkCoupon(deps, product, { code, checkoutSessionId, ip, now }) : null;
  const coupon = checked instanceof Refusal ? null : checked;
  const quote = quotePurchase(
    product,
    coupon,
    { now, timezone: merchant.timezone, locale: pickLocale(locale, merchant.locale) },
    bumpsOf(product).filter((bump) => bumpIds?.includes(bump.id)),
  );
  const options = await paymentOptions(deps, merchant, {
    methods: product.methods,
    currency: quote.currency,
    amounts: amountsOf(quote),
    maxInstallments: maxInstallmentsOf(product),
    savesCard: quote.terms !== null,
    preferredGateway: product.preferredGateway,
    customerId: buyerAt(merchant.id, actor),
    knownFields: [],
  });
  return { quote, coupon, couponRefusal: checked instanceof Refusal ? checked : null, options };
}
