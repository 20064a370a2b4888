import { DAY } from '@paggo/core/calendar';
import { STEP_KINDS } from '@paggo/core/lifecycle';
import type { CancelCategory } from '@paggo/db';
import type { BuyerActor } from '../../accounts/actor.ts';
import { changePlan } from '../../plans/change-plan.ts';
import { previewPlanChange } from '../../plans/quote-plan-change.ts';
import { newId } from '../../platform/ids.ts';
import { acceptRetentionOffer } from '../../retention/retention-offer.ts';
import { cancelSubscription } from '../../subscriptions/cancel.ts';
import { takeStep } from '../../subscriptions/take-step.ts';
import { BUYER_IP, type Scene, unlessRefused } from './scene.ts';

const REASONS = [
  [4, 'TOO_EXPENSIVE'],
  [3, 'NOT_USING'],
  [2, 'TEMPORARY'],
  [1, 'SWITCHED'],
] as const;
const WINS_BACK: Partial<Record<CancelCategory, string>> = { TOO_EXPENSIVE: 'DISCOUNT', TEMPORARY: 'PAUSE' };
const DECLINED_PERCENT: Record<string, number> = { charge: 18, dun: 40 };

async function switchPlan({ past: { deps } }: Scene, buyer: BuyerActor, choice: object): Promise<void> {
  const { charge, credit } = await previewPlanChange(deps, buyer, choice);
  await changePlan(
    deps,
    buyer,
    { ...choice, idempotencyKey: newId('demo'), expectedTotal: charge - credit },
    BUYER_IP,
  );
}

function setOutToCancel(
  { past: { deps }, chance }: Scene,
  buyer: BuyerActor,
  subscriptionId: string,
): Promise<string> {
  const category = chance.weighted<CancelCategory>(REASONS);
  const kind = WINS_BACK[category];
  return kind && chance.happens(60)
    ? acceptRetentionOffer(deps, buyer, { subscriptionId, category, kind })
    : cancelSubscription(deps, buyer, { subscriptionId, category });
}

export async function planSubscribersLife(scene: Scene, orderId: string): Promise<void> {
  const { past, academy, chance } = scene;
  const { subscriptionId, customerId, productId } = await past.deps.db.order.findUniqueOrThrow({
    where: { id: orderId },
  });
  const { club, plus, yearly } = academy.products;
  if (!subscriptionId || productId === yearly.id) return;
  const buyer: BuyerActor = { kind: 'buyer', merchant: past.merchant, customerId, sessionId: 'demo' };
  const someDay = (deed: () => Promise<unknown>): void =>
    past.later(chance.between(9, 55) * DAY, () => unlessRefused(deed));

  const otherPlan = { subscriptionId, productId: productId === club.id ? plus.id : club.id };
  if (chance.happens(22)) someDay(() => switchPlan(scene, buyer, otherPlan));
  if (chance.happens(40)) someDay(() => setOutToCancel(scene, buyer, subscriptionId));
}

/** Takes a subscription's due step as its workflow would. Now and then the card is declined. */
export async function takeDueStep({ past, academy, chance }: Scene, id: string, step: string): Promise<void> {
  const declineNext = (times: number): Promise<unknown> =>
    Promise.all(
      academy.accounts.map((account) =>
        past.simulators.setFault(account.id, { fault: 'decline-soft', times }),
      ),
    );
  const declined = chance.happens(DECLINED_PERCENT[step] ?? 0);
  if (declined) await declineNext(1);
  await takeStep(past.deps, id, STEP_KINDS);
  if (declined) await declineNext(0);
}
