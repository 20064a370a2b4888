import { isDeepStrictEqual } from 'node:util';
import { isInFlight, isPayable } from '@paggo/core/states';
import { z } from 'zod';
import { amountsOf } from '../checkout/quote-purchase.ts';
import { fieldsGiven, storedBuyer } from '../customers/buyer.ts';
import { lockCustomer } from '../customers/customer-record.ts';
import { createOrder } from '../orders/create-order.ts';
import { findOrderFile, type OrderFile } from '../orders/order-file.ts';
import { type Quote, quoteOf, reprice, totalsOf } from '../orders/quote.ts';
import { cancelOrder, withdrawPendingPayments } from '../orders/unpaid-order.ts';
import { clearWayForAttempt, mustWait, startPaymentWith } from '../payments/buyer-payment.ts';
import { collect } from '../payments/collect.ts';
import { type Change, change } from '../platform/change.ts';
import type { Deps } from '../platform/deps.ts';
import { id, idempotencyKey, optional, paragraphs, parseInput } from '../platform/input.ts';
import { Refusal, refuseField } from '../platform/refusal.ts';
import { refuseSecondSubscription } from '../subscriptions/one-per-product.ts';
import { isOnSale } from './product-offers.ts';
import { cardJustUsed, findUpsell, quoteUpsell, UPSELL_METHODS, type UpsellFile } from './upsell-record.ts';

const upsellInput = z.object({ upsellId: id });
const acceptInput = upsellInput.extend({
  idempotencyKey,
  method: z.enum(UPSELL_METHODS),
  expectedTotal: optional(z.number()),
  expectedTerms: optional(paragraphs(2000)),
});

async function lockUpsell(change: Change, found: UpsellFile): Promise<[UpsellFile, OrderFile | null]> {
  await lockCustomer(change, found.afterOrder.customerId);
  const upsell = await findUpsell(change.tx, found.id);
  return [upsell, upsell.orderId ? await findOrderFile(change, { id: upsell.orderId }) : null];
}

function refuseUnlessOpen(
  upsell: UpsellFile,
  quote: Quote,
  input: z.output<typeof acceptInput>,
  now: Date,
): void {
  const { offer, afterOrder } = upsell;
  const isOver = upsell.declinedAt || now >= upsell.expiresAt || afterOrder.status !== 'APPROVED';
  if (isOver || !isOnSale(offer, afterOrder.currency))
    throw new Refusal('OFFER_CLOSED', 'This offer has ended.');
  if (!offer.offeredProduct.methods.includes(input.method))
    throw refuseField('METHOD_NOT_SUPPORTED', 'method', `This product cannot be paid by ${input.method}.`);
  const { expectedTotal, expectedTerms } = input;
  const totalChanged = expectedTotal !== null && expectedTotal !== totalsOf(quote).total;
  if (totalChanged || (expectedTerms !== null && expectedTerms !== quote.consentText))
    throw new Refusal('OFFER_CHANGED', 'The terms of this offer have changed. Nothing was charged.');
}

async function placeUpsellOrder(
  change: Change,
  upsell: UpsellFile,
  earlier: OrderFile | null,
  quote: Quote,
): Promise<OrderFile> {
  if (earlier) {
    if (isDeepStrictEqual(quoteOf(earlier), quote)) return earlier;
    await withdrawPendingPayments(change, earlier);
    await reprice(change, earlier, quote);
    return earlier;
  }
  const { customerId, locale, country, referrer, buyer } = upsell.afterOrder;
  const { utmSource, utmMedium, utmCampaign, utmTerm, utmContent } = upsell.afterOrder;
  const order = await createOrder(
    change,
    {
      ...{ customerId, locale, country, referrer, utmSource, utmMedium, utmCampaign, utmTerm, utmContent },
      kind: 'PURCHASE',
      productId: upsell.offer.offeredProductId,
      buyer: storedBuyer.parse(buyer),
    },
    quote,
  );
  await change.tx.upsell.updateMany({ where: { id: upsell.id }, data: { orderId: order.id } });
  return order;
}

/** Buys the offer with the card just used, or by a new Pix. An offer has one order, however often it is accepted. */
export async function acceptUpsell(deps: Deps, raw: unknown, ip: string): Promise<string> {
  const input = parseInput(acceptInput, raw);
  const found = await findUpsell(deps.db, input.upsellId);
  const { merchant } = found;
  if (found.orderId) {
    const payments = await deps.db.payment.findMany({ where: { orderId: found.orderId } });
    await clearWayForAttempt(deps, payments, input.idempotencyKey);
  }

  const { orderId, attempt } = await change(deps, merchant, async (change) => {
    const [upsell, earlier] = await lockUpsell(change, found);
    if (earlier && (earlier.paidAt || mustWait(earlier, input.idempotencyKey)))
      return { orderId: earlier.id, attempt: null };
    if (earlier && !isPayable(earlier.status)) throw new Refusal('OFFER_CLOSED', 'This offer has ended.');

    const { afterOrder, offer } = upsell;
    const quote = quoteUpsell(upsell, change.now);
    refuseUnlessOpen(upsell, quote, input, change.now);
    if (quote.terms) await refuseSecondSubscription(change, afterOrder.customerId, offer.offeredProductId);
    const card = input.method === 'CARD' ? await cardJustUsed(change, afterOrder) : null;
    if (input.method === 'CARD' && !card)
      throw refuseField('CARD_NOT_CHARGEABLE', 'method', 'The card of the first order cannot be used again.');

    const order = await placeUpsellOrder(change, upsell, earlier, quote);
    const attempt = await startPaymentWith(
      change,
      order,
      { ...input, card, ip },
      {
        accounts: merchant.gatewayAccounts,
        amounts: amountsOf(quote),
        installments: 1,
        savesCard: false,
        offersToSaveCard: false,
        buyerFields: fieldsGiven(storedBuyer.parse(order.buyer)),
        preferredGateway: offer.offeredProduct.preferredGateway,
      },
    );
    return { orderId: order.id, attempt };
  });

  if (attempt) await collect(deps, merchant, attempt);
  return orderId;
}

/** Closes the offer, and with it any Pix that it had opened. One that is paid, or being paid, stays as it is. */
export async function declineUpsell(deps: Deps, raw: unknown): Promise<UpsellFile> {
  const found = await findUpsell(deps.db, parseInput(upsellInput, raw).upsellId);
  return change(deps, found.merchant, async (change) => {
    const [upsell, order] = await lockUpsell(change, found);
    if (upsell.declinedAt || order?.paidAt || order?.payments.some(isInFlight)) return upsell;
    if (order) await cancelOrder(change, order);
    await change.tx.upsell.updateMany({ where: { id: upsell.id }, data: { declinedAt: change.now } });
    return { ...upsell, declinedAt: change.now };
  });
}
