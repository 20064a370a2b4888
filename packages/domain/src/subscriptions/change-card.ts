import { stagesFrom } from '@paggo/core/pricing';
import type { Subscription } from '@paggo/db';
import type { z } from 'zod';
import { type Actor, ownedBy } from '../accounts/actor.ts';
import { buyerOf, fieldsGiven, withDetailsOf } from '../customers/buyer.ts';
import { buyerInput } from '../customers/buyer-input.ts';
import { ROUTABLE_ACCOUNTS, routableAccounts } from '../gateways/routing.ts';
import { createOrder } from '../orders/create-order.ts';
import type { Attempt } from '../payments/attempt.ts';
import { cardTokensInput, startBuyerPayment } from '../payments/buyer-payment.ts';
import { findSavedCard } from '../payments/card-source.ts';
import { collectWithinLimits } from '../payments/try-limits.ts';
import type { Change } from '../platform/change.ts';
import type { Deps } from '../platform/deps.ts';
import { id, idempotencyKey, optional, parseInput } from '../platform/input.ts';
import { notFound, refuseField } from '../platform/refusal.ts';
import { subscriptionInput } from './cancel.ts';
import { changeSubscription, lifeOf, refuseIfEnded } from './subscription-record.ts';
import { chargeIfDue } from './take-step.ts';
import { useCard } from './use-card.ts';

const savedCardInput = subscriptionInput.extend({ savedCardId: id });
const newCardInput = subscriptionInput.extend({
  idempotencyKey,
  cardTokens: cardTokensInput,
  customer: optional(buyerInput),
});

/** Moves a subscription to another of its customer's saved cards. */
export async function chooseSavedCard(deps: Deps, actor: Actor, raw: unknown): Promise<string> {
  const { subscriptionId, savedCardId } = parseInput(savedCardInput, raw);
  await changeSubscription(deps, actor, subscriptionId, async (change, subscription) => {
    refuseIfEnded(subscription);
    const card = await findSavedCard(change, subscription.customerId, savedCardId);
    if (!card) throw notFound('savedCardId', 'saved card');
    if (card.savedCard.blockedAt)
      throw refuseField('CARD_BLOCKED', 'savedCardId', "This card's bank has said not to try it again.");
    await useCard(change, subscription, savedCardId);
  });
  await chargeIfDue(deps, subscriptionId);
  return subscriptionId;
}

async function openCardCheck(
  change: Change,
  subscription: Subscription,
  input: z.output<typeof newCardInput>,
  payer: { ip: string; actor: Actor },
): Promise<{ orderId: string; attempt: Attempt | null }> {
  const { id: subscriptionId, customerId, productId, currency } = subscription;
  const earlier = await change.tx.payment.findFirst({
    where: { requestKey: input.idempotencyKey, order: { subscriptionId, kind: 'CARD_CHANGE' } },
  });
  if (earlier) return { orderId: earlier.orderId, attempt: null };
  refuseIfEnded(subscription);

  const customer = await change.tx.customer.findUniqueOrThrow({ where: { id: customerId } });
  const buyer = withDetailsOf(buyerOf(customer), input.customer);
  const order = await createOrder(
    change,
    { kind: 'CARD_CHANGE', subscriptionId, customerId, productId, buyer, locale: customer.locale },
    { currency, lines: [], couponId: null, terms: null, consentText: null },
  );
  const later = stagesFrom(lifeOf(subscription), subscription.paidCycles + 1);
  const attempt = await startBuyerPayment(
    change,
    order,
    { ...input, method: 'CARD', savedCardId: null },
    payer,
    {
      accounts: await routableAccounts(change.tx, order.merchantId),
      amounts: [0, ...later.map((stage) => stage.amount)],
      installments: 1,
      savesCard: true,
      offersToSaveCard: false,
      buyerFields: fieldsGiven(buyer),
      preferredGateway: null,
    },
  );
  return { orderId: order.id, attempt };
}

/** Checks a new card and moves the subscription to it. Gives the order that carries the check and any challenge. */
export async function changeCard(deps: Deps, actor: Actor, raw: unknown, ip: string): Promise<string> {
  const input = parseInput(newCardInput, raw);
  const { subscriptionId: formId } = input;
  const found = await deps.db.subscription.findUnique({
    where: { id: formId, ...ownedBy(actor) },
    select: { customer: { select: { email: true } }, merchant: { select: ROUTABLE_ACCOUNTS } },
  });
  if (!found) throw notFound('subscriptionId', 'subscription');
  const from = { ip, email: found.customer.email, formId, accounts: found.merchant.gatewayAccounts };
  const { orderId } = await collectWithinLimits(
    deps,
    actor.merchant,
    { ...input, ...from, method: 'CARD', savedCardId: null },
    () =>
      changeSubscription(deps, actor, formId, (change, subscription) =>
        openCardCheck(change, subscription, input, { ip, actor }),
      ),
  );
  await chargeIfDue(deps, input.subscriptionId);
  return orderId;
}
