import { isInFlight } from '@paggo/core/states';
import type { PlanChange, Subscription } from '@paggo/db';
import { z } from 'zod';
import { type Actor, ownedBy } from '../accounts/actor.ts';
import { buyerOf, fieldsGiven } from '../customers/buyer.ts';
import { aboutSubscription } from '../events/event-types.ts';
import { createOrder } from '../orders/create-order.ts';
import { lockOrder, type OrderFile } from '../orders/order-file.ts';
import { cancelOrder } from '../orders/unpaid-order.ts';
import type { Attempt } from '../payments/attempt.ts';
import { clearWayForAttempt, startPaymentWith } from '../payments/buyer-payment.ts';
import { collect } from '../payments/collect.ts';
import type { Change } from '../platform/change.ts';
import type { Deps } from '../platform/deps.ts';
import { newId } from '../platform/ids.ts';
import { amount, idempotencyKey, optional, parseInput } from '../platform/input.ts';
import { Refusal, refuseField } from '../platform/refusal.ts';
import { usableCard } from '../subscriptions/bill-cycle.ts';
import { subscriptionInput } from '../subscriptions/cancel.ts';
import { withdrawInvoice } from '../subscriptions/cycle-order.ts';
import { changeSubscription, plannedStep, refuseIfEnded } from '../subscriptions/subscription-record.ts';
import { NO_COMING_PLAN } from './plan-terms.ts';
import { type PlanChangeQuote, planChoiceInput, quotePlanChange } from './quote-plan-change.ts';
import { switchPlanNow } from './switch-plan.ts';

const changePlanInput = planChoiceInput.extend({
  idempotencyKey,
  expectedTotal: amount,
  expectedPrice: optional(amount),
  method: optional(z.enum(['CARD', 'PIX'])),
});

interface Request extends z.output<typeof changePlanInput> {
  actor: Actor;
  ip: string;
}

/** Only the latest request stands. A Pix that an earlier one opened is closed. */
async function dropUnpaidUpgrades(change: Change, subscription: Subscription): Promise<void> {
  const earlier = await change.tx.order.findMany({
    where: {
      subscriptionId: subscription.id,
      kind: 'PLAN_CHANGE',
      status: { in: ['PENDING', 'PROCESSING'] },
    },
    select: { id: true },
  });
  const busy = new Refusal('PAYMENT_IN_PROGRESS', 'A payment of this subscription is still being confirmed.');
  if (!(await plannedStep(change, subscription))) throw busy;
  for (const { id } of earlier) {
    const order = await lockOrder(change, id);
    if (order.payments.some(isInFlight)) throw busy;
    await cancelOrder(change, order);
  }
}

async function placeUpgradeOrder(
  change: Change,
  subscription: Subscription,
  quote: PlanChangeQuote,
): Promise<OrderFile> {
  const { id: subscriptionId, customerId, currency } = subscription;
  const customer = await change.tx.customer.findUniqueOrThrow({ where: { id: customerId } });
  const { locale, country } = customer;
  const { product, consentText } = quote;
  const line = { productId: product.id, description: product.name, amount: quote.charge - quote.credit };
  return createOrder(
    change,
    {
      kind: 'PLAN_CHANGE',
      subscriptionId,
      customerId,
      productId: product.id,
      buyer: buyerOf(customer),
      locale,
      country,
    },
    { currency, lines: [{ ...line, discount: 0, offerId: null }], couponId: null, terms: null, consentText },
  );
}

async function chargeUpgrade(
  change: Change,
  subscription: Subscription,
  order: OrderFile,
  quote: PlanChangeQuote,
  request: Request,
): Promise<Attempt | null> {
  const method = request.method ?? (subscription.method === 'CARD' ? 'CARD' : 'PIX');
  const card = method === 'CARD' ? await usableCard(change, subscription) : null;
  if (method === 'CARD' && !card)
    throw refuseField(
      'CARD_NOT_CHARGEABLE',
      'method',
      'This subscription has no card that can be tried now.',
    );
  const buyerIsHere = request.actor.kind === 'buyer';
  return startPaymentWith(
    change,
    order,
    {
      ...request,
      method,
      card,
      ip: buyerIsHere ? request.ip : null,
      unattended: !buyerIsHere && card !== null,
    },
    {
      accounts: quote.accounts,
      amounts: [Number(order.total)],
      installments: 1,
      savesCard: false,
      offersToSaveCard: false,
      buyerFields: fieldsGiven(buyerOf(order.customer)),
      preferredGateway: quote.product.preferredGateway,
    },
  );
}

async function schedule(change: Change, subscription: Subscription, planChange: PlanChange): Promise<void> {
  const { id, direction, fromProductId, toProductId, price, cycle, interval, periodEnd } = planChange;
  await withdrawInvoice(change, subscription, {
    nextProductId: toProductId,
    nextPrice: price,
    nextCycle: cycle,
    nextInterval: interval,
    planChangeAt: periodEnd,
  });
  change.emit({
    type: 'subscription.plan_change_scheduled',
    data: { planChangeId: id, direction, fromProductId, toProductId },
    ...aboutSubscription(subscription),
  });
}

async function requestChange(
  change: Change,
  subscription: Subscription,
  request: Request,
): Promise<{ planChange: PlanChange; attempt: Attempt | null }> {
  const key = { subscriptionId: subscription.id, idempotencyKey: request.idempotencyKey };
  const earlier = await change.tx.planChange.findUnique({ where: { subscriptionId_idempotencyKey: key } });
  if (earlier && earlier.toProductId !== request.productId)
    throw refuseField(
      'IDEMPOTENCY_KEY_REUSED',
      'idempotencyKey',
      'This key was used for a change to another plan.',
    );
  if (earlier) return { planChange: earlier, attempt: null };

  const quote = await quotePlanChange(change, request.actor, subscription, request.productId);
  const { plan, direction, consentText } = quote;
  const total = quote.charge - quote.credit;
  if (total !== request.expectedTotal || plan.price !== (request.expectedPrice ?? plan.price)) {
    const message = `The change now costs ${total} today and ${plan.price} a cycle. Nothing was changed.`;
    throw refuseField('TOTAL_CHANGED', 'expectedTotal', message);
  }
  await dropUnpaidUpgrades(change, subscription);

  const order = total > 0 ? await placeUpgradeOrder(change, subscription, quote) : null;
  const planChange = await change.tx.planChange.create({
    data: {
      ...key,
      ...plan,
      id: newId('plc'),
      merchantId: subscription.merchantId,
      direction,
      fromProductId: subscription.productId,
      toProductId: quote.product.id,
      periodEnd: subscription.periodEnd,
      consentText,
      orderId: order?.id,
      createdAt: change.now,
    },
  });
  if (order) return { planChange, attempt: await chargeUpgrade(change, subscription, order, quote, request) };
  await (quote.appliesNow ? switchPlanNow : schedule)(change, subscription, planChange);
  return { planChange, attempt: null };
}

/** An upgrade takes effect only when its money is confirmed, so a failed one changes nothing. Gives the request's id. */
export async function changePlan(deps: Deps, actor: Actor, raw: unknown, ip: string): Promise<string> {
  const input = parseInput(changePlanInput, raw);
  const { subscriptionId } = input;
  const pending = await deps.db.payment.findMany({
    where: { status: 'PENDING', order: { subscriptionId, kind: 'PLAN_CHANGE', ...ownedBy(actor) } },
  });
  await clearWayForAttempt(deps, pending, input.idempotencyKey);
  const { planChange, attempt } = await changeSubscription(
    deps,
    actor,
    subscriptionId,
    (change, subscription) => requestChange(change, subscription, { ...input, actor, ip }),
  );
  if (attempt) await collect(deps, actor.merchant, attempt);
  return planChange.id;
}

export async function undoPlanChange(deps: Deps, actor: Actor, raw: unknown): Promise<string> {
  const { subscriptionId } = parseInput(subscriptionInput, raw);
  await changeSubscription(deps, actor, subscriptionId, async (change, subscription) => {
    refuseIfEnded(subscription);
    if (!subscription.planChangeAt) return;
    if (subscription.planChangeAt < subscription.periodEnd)
      throw new Refusal('PLAN_NOT_CHANGEABLE', 'The first period of the new plan is paid already.');
    await withdrawInvoice(change, subscription, NO_COMING_PLAN);
    change.emit({ type: 'subscription.plan_change_undone', data: {}, ...aboutSubscription(subscription) });
  });
  return subscriptionId;
}
