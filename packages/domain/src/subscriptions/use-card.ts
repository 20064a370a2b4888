import { hasEnded } from '@paggo/core/states';
import type { Subscription } from '@paggo/db';
import { aboutSubscription } from '../events/event-types.ts';
import type { Change } from '../platform/change.ts';
import { revise } from './subscription-record.ts';

/** Renewals go to this card from now on. If a cycle is due, the card is tried at once. */
export async function useCard(
  change: Change,
  subscription: Subscription,
  savedCardId: string,
): Promise<void> {
  const { status, periodEnd } = subscription;
  if (hasEnded(status) || (subscription.method === 'CARD' && subscription.savedCardId === savedCardId))
    return;
  const retryRequested = status !== 'PAUSED' && periodEnd <= change.now;
  await revise(change, subscription, { method: 'CARD', savedCardId, retryRequested, holdUntil: null });
  change.emit({
    type: 'subscription.card_changed',
    data: { savedCardId },
    ...aboutSubscription(subscription),
  });
}
