import { addMonths } from '@paggo/core/calendar';
import { ranOutOfCycles } from '@paggo/core/lifecycle';
import type { Money } from '@paggo/core/money';
import { discounted, priceOfCycle } from '@paggo/core/pricing';
import { CancelCategory, type GatewayAccount, type Product, type Subscription } from '@paggo/db';
import { z } from 'zod';
import type { Actor } from '../accounts/actor.ts';
import { aboutSubscription } from '../events/event-types.ts';
import { isTooSmallToCharge, routableAccounts } from '../gateways/routing.ts';
import { merchantNow } from '../platform/clock.ts';
import type { Deps } from '../platform/deps.ts';
import { id, optional, parseInput } from '../platform/input.ts';
import { refuseField } from '../platform/refusal.ts';
import { withdrawInvoice } from '../subscriptions/cycle-order.ts';
import { pause } from '../subscriptions/pause.ts';
import { changeSubscription, lifeOf, paidForPeriod, revise } from '../subscriptions/subscription-record.ts';
import { forgetCancellation, recordCancelRequest } from './cancel-requests.ts';

const acceptInput = z.object({
  subscriptionId: id,
  kind: z.enum(['DISCOUNT', 'PAUSE']),
  category: optional(z.enum(CancelCategory)),
});

export interface RetentionOffer {
  /** `amount` is the next charge with it. */
  discount: { percentOff: number; cycles: number; amount: Money } | null;
  pause: { months: number; resumeAt: Date } | null;
}

export type RetentionCase = Subscription & { product: Product };

function discountFor(
  deps: Deps,
  subscription: RetentionCase,
  accounts: GatewayAccount[],
): RetentionOffer['discount'] {
  const { retentionPercentOff: percentOff, retentionCycles: cycles } = subscription.product;
  const next = priceOfCycle(lifeOf(subscription), subscription.paidCycles + 1);
  // One discount at a time, and none on a plan that is about to be left.
  if (!percentOff || !cycles || next.discount > 0 || subscription.planChangeAt) return null;
  const amount = {
    amount: discounted(next.subtotal, { percentOff, amountOff: null }).total,
    currency: subscription.currency,
  };
  return isTooSmallToCharge(deps, accounts, subscription.method, amount)
    ? null
    : { percentOff, cycles, amount };
}

function offerAt(
  deps: Deps,
  subscription: RetentionCase,
  accounts: GatewayAccount[],
  now: Date,
): RetentionOffer | null {
  const { status, retainedAt, periodEnd, timezone } = subscription;
  const running = (status === 'ACTIVE' || status === 'TRIALING') && periodEnd > now;
  if (!running || retainedAt || ranOutOfCycles(lifeOf(subscription))) return null;
  const months = subscription.product.retentionPauseMonths;
  const pause = months ? { months, resumeAt: addMonths(periodEnd, months, timezone) } : null;
  const discount = discountFor(deps, subscription, accounts);
  return pause || discount ? { discount, pause } : null;
}

/** What to put beside the cancel button. A subscription can take one offer in its life. */
export function retentionOfferOf(
  deps: Deps,
  subscription: RetentionCase,
  merchant: Parameters<typeof merchantNow>[1] & { gatewayAccounts: GatewayAccount[] },
): RetentionOffer | null {
  return offerAt(deps, subscription, merchant.gatewayAccounts, merchantNow(deps, merchant));
}

export async function acceptRetentionOffer(deps: Deps, actor: Actor, raw: unknown): Promise<string> {
  const { subscriptionId, kind, category } = parseInput(acceptInput, raw);
  await changeSubscription(deps, actor, subscriptionId, async (change, subscription) => {
    const { tx, now } = change;
    const product = await tx.product.findUniqueOrThrow({ where: { id: subscription.productId } });
    const offer = offerAt(
      deps,
      { ...subscription, product },
      await routableAccounts(tx, product.merchantId),
      now,
    );
    const kept = { retainedAt: now, cancelAtPeriodEnd: false, cancelCause: null, cancelReason: null };

    if (kind === 'DISCOUNT' && offer?.discount) {
      await withdrawInvoice(change, subscription, {
        ...kept,
        periodPrice: BigInt(paidForPeriod(subscription)),
        couponId: null,
        amountOff: null,
        percentOff: offer.discount.percentOff,
        discountUntilCycle: subscription.paidCycles + offer.discount.cycles,
      });
    } else if (kind === 'PAUSE' && offer?.pause) {
      await revise(change, subscription, kept);
      await pause(change, subscription, offer.pause.resumeAt);
    } else {
      throw refuseField(
        'OFFER_CLOSED',
        'kind',
        'This subscription has no such offer, or has taken one already.',
      );
    }

    await forgetCancellation(change, subscription);
    await recordCancelRequest(change, subscription, kind, category);
    const discount = kind === 'DISCOUNT' ? offer.discount : null;
    const data = { offer: kind, percentOff: discount?.percentOff ?? null, cycles: discount?.cycles ?? null };
    change.emit({ type: 'subscription.retained', data, ...aboutSubscription(subscription) });
  });
  return subscriptionId;
}
