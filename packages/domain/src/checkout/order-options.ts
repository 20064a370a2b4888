import { stagesFrom } from '@paggo/core/pricing';
import { isPayable } from '@paggo/core/states';
import { PAYMENT_METHODS } from '@paggo/core/vocabulary';
import type { Actor } from '../accounts/actor.ts';
import { fieldsGiven, storedBuyer } from '../customers/buyer.ts';
import type { Deps } from '../platform/deps.ts';
import { lifeOf } from '../subscriptions/subscription-record.ts';
import { buyerAt, type PaymentOptions, paymentOptions } from './payment-options.ts';

/** What `payOrder` would take. Null for an order that it would not. */
export async function optionsForOrder(
  deps: Deps,
  actor: Actor | null,
  id: string,
): Promise<PaymentOptions | null> {
  const order = await deps.db.order.findUnique({
    where: { id, kind: 'RENEWAL' },
    include: { merchant: true, product: true },
  });
  if (!order || !isPayable(order.status)) return null;
  return paymentOptions(deps, order.merchant, {
    methods: PAYMENT_METHODS,
    currency: order.currency,
    amounts: [Number(order.total)],
    maxInstallments: 1,
    savesCard: true,
    preferredGateway: order.product.preferredGateway,
    customerId: buyerAt(order.merchantId, actor) === order.customerId ? order.customerId : null,
    knownFields: fieldsGiven(storedBuyer.parse(order.buyer)),
  });
}

/** What `changeCard` would take. */
export async function optionsForNewCard(deps: Deps, id: string): Promise<PaymentOptions> {
  const subscription = await deps.db.subscription.findUniqueOrThrow({
    where: { id },
    include: { merchant: true },
  });
  const later = stagesFrom(lifeOf(subscription), subscription.paidCycles + 1);
  return paymentOptions(deps, subscription.merchant, {
    methods: ['CARD'],
    currency: subscription.currency,
    amounts: [0, ...later.map((stage) => stage.amount)],
    maxInstallments: 1,
    savesCard: true,
    preferredGateway: null,
    customerId: null,
    knownFields: [],
  });
}
