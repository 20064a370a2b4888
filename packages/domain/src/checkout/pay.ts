import { isPayable } from '@paggo/core/states';
import type { Product } from '@paggo/db';
import { z } from 'zod';
import { guessCoupon } from '../coupons/find-coupon.ts';
import { holdCoupon } from '../coupons/redemptions.ts';
import { fieldsGiven, storedLocale } from '../customers/buyer.ts';
import { buyerInput } from '../customers/buyer-input.ts';
import { lockCustomerByEmail } from '../customers/customer-record.ts';
import { ROUTABLE_ACCOUNTS } from '../gateways/routing.ts';
import { bumpIdsInput, chosenBumps } from '../offers/chosen-bumps.ts';
import { bumpsOf, CURRENT_OFFERS, hasUpsell } from '../offers/product-offers.ts';
import { findOrderFile, lockOrder, type OrderFile } from '../orders/order-file.ts';
import { type Quote, totalsOf } from '../orders/quote.ts';
import {
  clearWayForAttempt,
  mustWait,
  type Payer,
  paymentFields,
  startBuyerPayment,
} from '../payments/buyer-payment.ts';
import { collectWithinLimits } from '../payments/try-limits.ts';
import { change } from '../platform/change.ts';
import type { Deps } from '../platform/deps.ts';
import { id, line, optional, parseInput, wholeNumber } from '../platform/input.ts';
import { notFound, refuseField } from '../platform/refusal.ts';
import { refuseSecondSubscription } from '../subscriptions/one-per-product.ts';
import { lockCheckout, placeOrder } from './place-order.ts';
import { amountsOf, fingerprintOf, maxInstallmentsOf, quotePurchase } from './quote-purchase.ts';

const payInput = z.object({
  ...paymentFields,
  checkoutSessionId: id,
  customer: buyerInput,
  installments: optional(wholeNumber(1, 24)),
  couponCode: optional(line(100)),
  bumpIds: bumpIdsInput,
  saveCard: optional(z.boolean()),
  expectedTotal: optional(z.number()),
  expectedFingerprint: optional(line(100)),
});
type PayInput = z.output<typeof payInput>;

function refuseUnlessOffered(product: Product, quote: Quote, input: PayInput): void {
  if (!product.active)
    throw refuseField('PRODUCT_UNAVAILABLE', 'checkoutSessionId', 'This product is no longer on sale.');
  if (!product.methods.includes(input.method)) {
    throw refuseField('METHOD_NOT_SUPPORTED', 'method', `This product cannot be paid by ${input.method}.`);
  }
  const maxInstallments = input.method === 'CARD' ? maxInstallmentsOf(product) : 1;
  if ((input.installments ?? 1) > maxInstallments) {
    throw refuseField(
      'TOO_MANY_INSTALLMENTS',
      'installments',
      `The most instalments for this payment is ${maxInstallments}.`,
    );
  }
  const { total } = totalsOf(quote);
  if (input.expectedTotal !== null && input.expectedTotal !== total) {
    throw refuseField(
      'TOTAL_CHANGED',
      'expectedTotal',
      `The total is now ${total}, not ${input.expectedTotal}. Nothing was charged.`,
    );
  }
  if (input.expectedFingerprint !== null && input.expectedFingerprint !== fingerprintOf(quote)) {
    throw refuseField(
      'TERMS_CHANGED',
      'expectedFingerprint',
      'The price or the terms have changed since they were shown. Nothing was charged.',
    );
  }
}

/** Pays a checkout session, and gives the id of its one order. */
export async function pay(deps: Deps, raw: unknown, payer: Payer): Promise<string> {
  const input = parseInput(payInput, raw);
  const session = await deps.db.checkoutSession.findUnique({
    where: { id: input.checkoutSessionId },
    include: {
      product: { include: CURRENT_OFFERS },
      order: { select: { payments: { select: { id: true, requestKey: true, status: true, action: true } } } },
      merchant: { include: ROUTABLE_ACCOUNTS },
    },
  });
  if (!session) throw notFound('checkoutSessionId', 'checkout session');
  const { merchant, product } = session;
  const locale = storedLocale(session.locale);
  if (session.order) await clearWayForAttempt(deps, session.order.payments, input.idempotencyKey);

  const takesAttempt = (order: OrderFile): boolean =>
    isPayable(order.status) && !mustWait(order, input.idempotencyKey);
  const open = () =>
    change(deps, merchant, async (change) => {
      const customer = await lockCustomerByEmail(change, input.customer, locale);
      const earlierId = await lockCheckout(change, session.id, input.customer.email);
      // Looked at first without its lock: whoever is settling it holds that, and needs the session's.
      const glimpse = earlierId ? await findOrderFile(change, { id: earlierId }) : null;
      const earlier = glimpse && takesAttempt(glimpse) ? await lockOrder(change, glimpse.id) : glimpse;
      if (earlier && !takesAttempt(earlier)) return { orderId: earlier.id, attempt: null };

      const coupon = input.couponCode
        ? await guessCoupon(deps, payer.ip, change.tx, product, input.couponCode, change.now)
        : null;
      const bumps = bumpsOf(product);
      const occasion = { now: change.now, timezone: merchant.timezone, locale };
      const quote = quotePurchase(product, coupon, occasion, chosenBumps(bumps, input.bumpIds));
      refuseUnlessOffered(product, quote, input);
      if (quote.terms && !customer.isNew) await refuseSecondSubscription(change, customer.id, product.id);

      const order = await placeOrder(change, {
        session,
        earlier,
        customerId: customer.id,
        buyer: input.customer,
        quote,
        offeredBumpIds: bumps.map(({ id }) => id),
      });
      await holdCoupon(change, order, 'refuse');
      const attempt = await startBuyerPayment(change, order, input, payer, {
        accounts: merchant.gatewayAccounts,
        amounts: amountsOf(quote),
        installments: input.installments ?? 1,
        savesCard: quote.terms !== null,
        offersToSaveCard: input.saveCard ?? false,
        upsellFollows: hasUpsell(product),
        buyerFields: fieldsGiven(input.customer),
        preferredGateway: product.preferredGateway,
      });
      return { orderId: order.id, attempt };
    });

  const from = {
    ip: payer.ip,
    email: input.customer.email,
    formId: session.id,
    accounts: merchant.gatewayAccounts,
  };
  return (await collectWithinLimits(deps, merchant, { ...input, ...from }, open)).orderId;
}
