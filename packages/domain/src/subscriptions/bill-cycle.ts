import { reminderReason } from '@paggo/core/lifecycle';
import { priceOfCycle } from '@paggo/core/pricing';
import { isOpen } from '@paggo/core/states';
import type { PaymentTrigger, Subscription } from '@paggo/db';
import { fieldsGiven, storedBuyer } from '../customers/buyer.ts';
import { aboutOrder, aboutSubscription } from '../events/event-types.ts';
import { type PaymentNeed, routePayment } from '../gateways/routing.ts';
import { fulfilOrder } from '../orders/fulfil-order.ts';
import type { OrderFile } from '../orders/order-file.ts';
import { type Attempt, openAttempt } from '../payments/attempt.ts';
import { findSavedCard, type SavedCardSource, tokenHolders } from '../payments/card-source.ts';
import type { Change } from '../platform/change.ts';
import { newId } from '../platform/ids.ts';
import { openCycleOrder } from './cycle-order.ts';
import { spendDunningStep } from './dunning.ts';
import { lifeOf, revise } from './subscription-record.ts';

/** Charges the card, or without one issues a Pix or boleto. Null when no account can. */
async function openUnattendedAttempt(
  change: Change,
  subscription: Subscription,
  order: OrderFile,
  {
    card,
    trigger,
    requestKey,
  }: { card: SavedCardSource | null; trigger: PaymentTrigger; requestKey?: string },
): Promise<Attempt | null> {
  const { preferredGateway, merchant } = await change.tx.product.findUniqueOrThrow({
    where: { id: subscription.productId },
    select: {
      preferredGateway: true,
      merchant: { select: { gatewayAccounts: { where: { removedAt: null } } } },
    },
  });
  const need: PaymentNeed = {
    method: subscription.method,
    currency: order.currency,
    amounts: [Number(order.total)],
    installments: 1,
    savesCard: false,
    unattended: card !== null,
    tokenHolders: card && tokenHolders(card),
    buyerFields: fieldsGiven(storedBuyer.parse(order.buyer)),
    preferredGateway,
  };
  const route = routePayment(change.deps, merchant.gatewayAccounts, need);
  return openAttempt(change, order, {
    requestKey: requestKey ?? newId('run'),
    trigger,
    need,
    route,
    card,
    saveCard: false,
    ip: null,
  });
}

export async function remind(change: Change, subscription: Subscription): Promise<void> {
  const life = lifeOf(subscription);
  const cycle = life.paidCycles + 1;
  const reason = reminderReason(life);
  await revise(change, subscription, { remindedCycle: cycle });
  // After downtime the charge may be due already, and then its receipt says it all.
  if (!reason || life.periodEnd <= change.now) return;
  const data = { amount: priceOfCycle(life, cycle).total, at: life.periodEnd.toISOString() };
  const about = aboutSubscription(subscription);
  if (reason === 'trial') change.emit({ type: 'subscription.trial_ending', data, ...about });
  else change.emit({ type: 'subscription.reminded', data: { ...data, reason }, ...about });
}

export async function warnOfExpiry(change: Change, subscription: Subscription): Promise<void> {
  const { savedCardId } = subscription;
  await revise(change, subscription, { expiryWarnedCardId: savedCardId });
  if (savedCardId)
    change.emit({
      type: 'subscription.card_expiring',
      data: { savedCardId },
      ...aboutSubscription(subscription),
    });
}

/** Sends the link of a cycle that no card will pay, with a Pix or boleto ready where that is the method. */
export async function invoice(change: Change, subscription: Subscription): Promise<Attempt | null> {
  const order = await openCycleOrder(change, subscription);
  const wantsCode = subscription.method !== 'CARD' && !order.payments.some(isOpen);
  const attempt = wantsCode
    ? await openUnattendedAttempt(change, subscription, order, { card: null, trigger: 'SCHEDULE' })
    : null;
  await revise(change, subscription, { invoicedCycle: subscription.paidCycles + 1 });
  const data = { amount: Number(order.total), at: subscription.periodEnd.toISOString() };
  change.emit({ type: 'subscription.payment_due', data, ...aboutOrder(order) });
  return attempt;
}

export async function usableCard(
  change: Change,
  { method, savedCardId, customerId }: Subscription,
): Promise<SavedCardSource | null> {
  const card = method === 'CARD' && savedCardId ? await findSavedCard(change, customerId, savedCardId) : null;
  return card && card.triesLeft > 0 ? card : null;
}

/** Tries to collect the due cycle. Where the card cannot be tried, a scheduled step only reminds. */
export async function chargeCycle(
  change: Change,
  subscription: Subscription,
  trigger: 'SCHEDULE' | 'RETRY',
  requestKey?: string,
): Promise<Attempt | null> {
  const order = await openCycleOrder(change, subscription);
  if (order.total === 0n) {
    await fulfilOrder(change, order, { payment: null, method: subscription.method, savedCardId: null });
    return null;
  }
  const card = await usableCard(change, subscription);
  const attempt =
    card && (await openUnattendedAttempt(change, subscription, order, { card, trigger, requestKey }));
  await revise(change, subscription, { retryRequested: false });
  if (!attempt && trigger === 'SCHEDULE') await spendDunningStep(change, subscription, order, null);
  return attempt;
}
