import type { Payment, PaymentMethod } from '@paggo/db';
import { closeCheckout } from '../checkout/close-checkout.ts';
import { holdCoupon } from '../coupons/redemptions.ts';
import { storedBuyer } from '../customers/buyer.ts';
import { learnFromPurchase } from '../customers/customer-record.ts';
import { aboutOrder } from '../events/event-types.ts';
import { storedRouting } from '../gateways/routing.ts';
import { switchPlanNow } from '../plans/switch-plan.ts';
import type { Change } from '../platform/change.ts';
import { guaranteeEnd } from '../portal/guarantee.ts';
import { recordPaidCycle } from '../subscriptions/paid-cycle.ts';
import { startSubscription } from '../subscriptions/start-subscription.ts';
import { lockedSubscription } from '../subscriptions/subscription-record.ts';
import { useCard } from '../subscriptions/use-card.ts';
import { type OrderFile, updateOrder } from './order-file.ts';
import { withdrawPendingPayments } from './unpaid-order.ts';

/** How an order came to be paid. There is no payment when nothing had to be charged or checked. */
export interface Settlement {
  payment: Payment | null;
  method: PaymentMethod;
  savedCardId: string | null;
}

function tookAnotherRoute(payment: Payment | null): boolean {
  const reason = payment && storedRouting.parse(payment.routing).find((note) => note.chosen)?.reason;
  return reason === 'failover' || reason === 'healthier';
}

/** Marks an order paid, and gives the buyer what it was for. */
export async function fulfilOrder(change: Change, order: OrderFile, settlement: Settlement): Promise<void> {
  const { payment, method, savedCardId } = settlement;
  const subscription = order.subscriptionId ? await lockedSubscription(change, order.subscriptionId) : null;
  const paid = { status: 'APPROVED', paidAt: change.now, method, gateway: payment?.gateway ?? null } as const;
  await learnFromPurchase(change, order.customer, storedBuyer.parse(order.buyer), order);

  if (subscription && order.kind === 'CARD_CHANGE') {
    await updateOrder(change, order, paid);
    if (savedCardId) await useCard(change, subscription, savedCardId);
    return;
  }

  await withdrawPendingPayments(change, order);
  const isPurchase = order.kind === 'PURCHASE';
  if (isPurchase) await holdCoupon(change, order, 'honour');
  await updateOrder(change, order, {
    ...paid,
    subscriptionId:
      isPurchase && order.terms ? await startSubscription(change, order, settlement) : undefined,
    guaranteeEndsAt: isPurchase ? guaranteeEnd(change.merchant, order.currency, change.now) : null,
    savedByFailover: tookAnotherRoute(payment),
    savedByDunning: subscription?.status === 'PAST_DUE',
    savedByRecovery: await closeCheckout(change, order),
  });
  const data = { paymentId: payment?.id ?? null, amount: Number(order.total) };
  change.emit({ type: 'order.paid', data, ...aboutOrder(order) });
  if (subscription && order.kind === 'RENEWAL')
    await recordPaidCycle(change, subscription, order, settlement);
  if (subscription && order.kind === 'PLAN_CHANGE') {
    const planChange = await change.tx.planChange.findUniqueOrThrow({ where: { orderId: order.id } });
    await switchPlanNow(change, subscription, planChange);
  }
}
