import type { MerchantActor } from '../accounts/actor.ts';
import { collect } from '../payments/collect.ts';
import type { Deps } from '../platform/deps.ts';
import { idempotencyKey, parseInput } from '../platform/input.ts';
import { Refusal } from '../platform/refusal.ts';
import { chargeCycle } from './bill-cycle.ts';
import { subscriptionInput } from './cancel.ts';
import { changeSubscription, plannedStep } from './subscription-record.ts';

const retryInput = subscriptionInput.extend({ idempotencyKey });

/** An extra try of an overdue subscription's card. If it fails, dunning goes on as planned. */
export async function retrySubscription(deps: Deps, actor: MerchantActor, raw: unknown): Promise<string> {
  const { subscriptionId, idempotencyKey: requestKey } = parseInput(retryInput, raw);
  const attempt = await changeSubscription(deps, actor, subscriptionId, async (change, subscription) => {
    if ((await change.tx.payment.count({ where: { requestKey, order: { subscriptionId } } })) > 0)
      return null;
    if (subscription.status !== 'PAST_DUE')
      throw new Refusal('NOT_PAST_DUE', 'This subscription has no overdue payment.');
    if (!(await plannedStep(change, subscription)))
      throw new Refusal('PAYMENT_IN_PROGRESS', 'A payment is still being confirmed.');
    const attempt = await chargeCycle(change, subscription, 'RETRY', requestKey);
    if (attempt) return attempt;
    throw new Refusal(
      'CARD_NOT_CHARGEABLE',
      'No card can be tried now: there is none, its bank has said to stop or wait, or no gateway account can charge it. Send the buyer the payment link.',
    );
  });
  if (attempt) await collect(deps, actor.merchant, attempt);
  return subscriptionId;
}
