import { cycleStart } from '@paggo/core/calendar';
import { anchorOfSignUp, signUpCycle } from '@paggo/core/pricing';
import type { Order } from '@paggo/db';
import type { Settlement } from '../orders/fulfil-order.ts';
import { storedTerms } from '../orders/quote.ts';
import type { Change } from '../platform/change.ts';
import { newId } from '../platform/ids.ts';
import { revise } from './subscription-record.ts';

/** Starts the subscription that a paid sign-up order was for, on the terms stored with it. */
export async function startSubscription(
  change: Change,
  order: Order,
  settlement: Settlement,
): Promise<string> {
  const { tx, now, merchant } = change;
  const terms = storedTerms.parse(order.terms);
  const { trialDays, ...prices } = terms;
  const { timezone } = merchant;
  const anchor = { anchorAt: anchorOfSignUp(terms, now, timezone), anchorCycle: 1, timezone };
  const paidCycles = signUpCycle(terms);
  const { merchantId, customerId, productId, couponId, consentText } = order;

  // An upsell's card may have been kept for that offer alone. Subscribing keeps it for good.
  if (!order.checkoutSessionId && settlement.savedCardId)
    await tx.savedCard.updateMany({ where: { id: settlement.savedCardId }, data: { removedAt: null } });

  const subscription = await tx.subscription.create({
    data: {
      ...prices,
      ...anchor,
      id: newId('sub'),
      merchantId,
      customerId,
      productId,
      couponId,
      status: trialDays > 0 ? 'TRIALING' : 'ACTIVE',
      paidCycles,
      periodStart: now,
      periodEnd: cycleStart({ ...terms, ...anchor }, paidCycles + 1),
      trialEndsAt: trialDays > 0 ? anchor.anchorAt : null,
      method: settlement.method,
      savedCardId: settlement.savedCardId,
      consentText,
      consentIp: settlement.payment?.ip,
      createdAt: now,
    },
  });
  await revise(change, subscription, {});
  change.emit({
    type: 'subscription.created',
    data: {},
    orderId: order.id,
    subscriptionId: subscription.id,
    customerId,
  });
  return subscription.id;
}
