import { isDeepStrictEqual } from 'node:util';
import { priceOfCycle } from '@paggo/core/pricing';
import type { Subscription } from '@paggo/db';
import { buyerOf } from '../customers/buyer.ts';
import { createOrder } from '../orders/create-order.ts';
import { findOrderFile, type OrderFile, updateOrder } from '../orders/order-file.ts';
import { type Quote, quoteOf, reprice } from '../orders/quote.ts';
import { cancelOrder, withdrawPendingPayments } from '../orders/unpaid-order.ts';
import type { Change } from '../platform/change.ts';
import { lifeOf, revise } from './subscription-record.ts';

function findCycleOrder(change: Change, { id, paidCycles }: Subscription): Promise<OrderFile | null> {
  return findOrderFile(change, { subscriptionId_cycle: { subscriptionId: id, cycle: paidCycles + 1 } });
}

/** The one order of the next unpaid cycle. One that a pause or a cancellation had closed is opened again. */
export async function openCycleOrder(change: Change, subscription: Subscription): Promise<OrderFile> {
  const { id, customerId, currency, couponId, method, periodEnd } = subscription;
  const productId = subscription.nextProductId ?? subscription.productId;
  const cycle = subscription.paidCycles + 1;
  const { customer, product, nextProduct, orders } = await change.tx.subscription.findUniqueOrThrow({
    where: { id },
    select: {
      customer: true,
      product: { select: { name: true } },
      nextProduct: { select: { name: true } },
      orders: {
        where: { kind: 'PURCHASE' },
        select: { utmSource: true, utmMedium: true, utmCampaign: true, utmTerm: true, utmContent: true },
        take: 1,
      },
    },
  });
  const { subtotal, discount } = priceOfCycle(lifeOf(subscription), cycle);
  const order = await findCycleOrder(change, subscription);
  const description =
    order?.lines.find((line) => line.productId === productId)?.description ?? (nextProduct ?? product).name;
  const quote: Quote = {
    currency,
    lines: [{ productId, description, amount: subtotal, discount, offerId: null }],
    couponId: discount > 0 ? couponId : null,
    terms: null,
    consentText: null,
  };
  const current = { buyer: buyerOf(customer), dueAt: periodEnd, productId };

  if (!order) {
    const { locale, country } = customer;
    return createOrder(
      change,
      {
        ...orders[0],
        ...current,
        kind: 'RENEWAL',
        subscriptionId: id,
        cycle,
        customerId,
        method,
        locale,
        country,
      },
      quote,
    );
  }
  if (!isDeepStrictEqual(quoteOf(order), quote)) {
    await withdrawPendingPayments(change, order);
    await reprice(change, order, quote);
  }
  await updateOrder(change, order, {
    ...current,
    status: order.status === 'CANCELLED' ? 'PENDING' : undefined,
  });
  return order;
}

export async function cancelCycleOrder(change: Change, subscription: Subscription): Promise<void> {
  const order = await findCycleOrder(change, subscription);
  if (order) await cancelOrder(change, order);
}

/** Changes what the next cycle costs. A payment link that went out at the old price is closed, and sent again. */
export async function withdrawInvoice(
  change: Change,
  subscription: Subscription,
  patch: Partial<Subscription>,
): Promise<void> {
  await cancelCycleOrder(change, subscription);
  await revise(change, subscription, { ...patch, invoicedCycle: subscription.paidCycles });
}
