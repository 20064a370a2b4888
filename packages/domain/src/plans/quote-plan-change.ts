import { addMonths, monthsIn } from '@paggo/core/calendar';
import { describeTerms } from '@paggo/core/describe';
import { isUpgrade, type Plan, prorate } from '@paggo/core/proration';
import type { GatewayAccount, PlanChangeDirection, Product, Subscription } from '@paggo/db';
import { z } from 'zod';
import { type Actor, ownedBy } from '../accounts/actor.ts';
import { storedLocale } from '../customers/buyer.ts';
import { isTooSmallToCharge, routableAccounts } from '../gateways/routing.ts';
import type { Change } from '../platform/change.ts';
import type { Deps } from '../platform/deps.ts';
import { id, parseInput } from '../platform/input.ts';
import { notFound, Refusal, refuseField } from '../platform/refusal.ts';
import { subscribesAlready } from '../subscriptions/one-per-product.ts';
import { changeSubscription, paidForPeriod, refuseIfEnded } from '../subscriptions/subscription-record.ts';
import { mayChoose, planObstacle } from './plan-choice.ts';

export const planChoiceInput = z.object({ subscriptionId: id, productId: id });

export interface PlanChangeQuote {
  product: Product;
  plan: Plan;
  direction: PlanChangeDirection;
  /** Otherwise it waits for the renewal. */
  appliesNow: boolean;
  effectiveAt: Date;
  charge: number;
  credit: number;
  nextBillingAt: Date;
  /** The subscription has a discount with cycles left, which the change ends. */
  endsDiscount: boolean;
  consentText: string;
  accounts: GatewayAccount[];
}

function refuseUnlessChangeable(subscription: Subscription, now: Date): void {
  refuseIfEnded(subscription);
  const refusal = (why: string): Refusal => new Refusal('PLAN_NOT_CHANGEABLE', why);
  if (subscription.status === 'PAUSED') throw refusal('Resume the subscription before changing its plan.');
  if (subscription.periodEnd <= now) throw refusal('The payment that is due comes before a change of plan.');
  if (subscription.cancelAtPeriodEnd) throw refusal('Undo the cancellation before changing the plan.');
  if (subscription.periodStart > now)
    throw refusal('The next period is paid already. The plan can be changed once it has begun.');
}

/** What has gone back to the buyer, by refund or chargeback, of the payments for the running period's plan. */
async function takenBack({ tx }: Change, subscription: Subscription): Promise<number> {
  const { id: subscriptionId, paidCycles, periodStart } = subscription;
  const orders = await tx.order.findMany({
    where: {
      subscriptionId,
      OR: [{ cycle: paidCycles }, { kind: 'PLAN_CHANGE', paidAt: { gte: periodStart } }],
    },
    select: {
      refunded: true,
      lines: { where: { position: { gt: 0 } }, select: { refunded: true } },
      disputes: { where: { status: { not: 'WON' } }, select: { amount: true } },
    },
  });
  const amounts = orders.flatMap(({ refunded, lines: bumps, disputes }) => [
    refunded,
    ...bumps.map((bump) => -bump.refunded),
    ...disputes.map(({ amount }) => amount),
  ]);
  return Number(amounts.reduce((sum, amount) => sum + amount, 0n));
}

/** The one place where a plan change is priced, for the preview and for the charge. */
export async function quotePlanChange(
  change: Change,
  actor: Actor,
  subscription: Subscription,
  productId: string,
): Promise<PlanChangeQuote> {
  const { tx, now, deps } = change;
  const { currency, timezone, periodEnd, method } = subscription;
  const { customer, product: current } = await tx.subscription.findUniqueOrThrow({
    where: { id: subscription.id, ...ownedBy(actor) },
    select: { customer: true, product: true },
  });
  const product = await tx.product.findUnique({
    where: { id: productId, merchantId: subscription.merchantId },
  });
  if (!product?.cycle || !mayChoose(actor, current, product))
    throw notFound('productId', 'plan to change to');
  const obstacle = planObstacle(subscription, product);
  if (obstacle) throw refuseField('PLAN_NOT_ALLOWED', 'productId', obstacle);
  refuseUnlessChangeable(subscription, now);
  if (await subscribesAlready(change, customer.id, productId, subscription.id))
    throw refuseField('ALREADY_SUBSCRIBED', 'productId', 'This customer has that plan already.');

  const accounts = await routableAccounts(tx, subscription.merchantId);
  const tooSmall = (amount: number): boolean =>
    isTooSmallToCharge(deps, accounts, method, { amount, currency });
  const plan = { price: Number(product.price), cycle: product.cycle, interval: product.interval };
  if (tooSmall(plan.price))
    throw refuseField(
      'AMOUNT_BELOW_MINIMUM',
      'productId',
      "That plan's price is under the gateways' minimum.",
    );

  const paid = Math.max(0, paidForPeriod(subscription) - (await takenBack(change, subscription)));
  const running = { ...subscription, price: Number(subscription.price), paid };
  const upgrade = isUpgrade(running, plan);
  const onTrial = subscription.status === 'TRIALING';
  const proration = prorate(running, plan, now);
  const due = proration.charge - proration.credit;
  // Paggo holds no balances, so an upgrade with nothing to charge today waits for the renewal too.
  const chargesNow = upgrade && !onTrial && due > 0 && !tooSmall(due);
  const nextBillingAt =
    chargesNow && proration.startsNewPeriod ? addMonths(now, monthsIn(plan), timezone) : periodEnd;
  const { percentOff, amountOff, discountUntilCycle, firstPaymentAmount, paidCycles } = subscription;
  const discountGoesOn = (percentOff ?? amountOff) !== null && (discountUntilCycle ?? Infinity) > paidCycles;

  return {
    product,
    plan,
    accounts,
    direction: upgrade ? 'UPGRADE' : 'DOWNGRADE',
    appliesNow: chargesNow || onTrial,
    effectiveAt: chargesNow || onTrial ? now : periodEnd,
    charge: chargesNow ? proration.charge : 0,
    credit: chargesNow ? proration.credit : 0,
    nextBillingAt,
    endsDiscount: discountGoesOn || (onTrial && firstPaymentAmount !== null),
    consentText: describeTerms(
      {
        today: { amount: chargesNow ? due : 0, currency },
        later: [{ amount: { amount: plan.price, currency }, from: nextBillingAt, times: null }],
        period: plan,
        trialDays: 0,
        timezone,
      },
      storedLocale(customer.locale),
    ),
  };
}

export function previewPlanChange(deps: Deps, actor: Actor, raw: unknown): Promise<PlanChangeQuote> {
  const { subscriptionId, productId } = parseInput(planChoiceInput, raw);
  return changeSubscription(deps, actor, subscriptionId, (change, subscription) =>
    quotePlanChange(change, actor, subscription, productId),
  );
}
