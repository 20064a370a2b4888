import type { CancelCategory, CancelOutcome, Subscription } from '@paggo/db';
import type { Change } from '../platform/change.ts';
import { newId } from '../platform/ids.ts';

/** A repeat changes nothing but to give the reason. */
export async function recordCancelRequest(
  { tx, now }: Change,
  { id: subscriptionId, merchantId }: Subscription,
  outcome: CancelOutcome,
  category: CancelCategory | null,
): Promise<void> {
  await tx.cancelRequest.upsert({
    where: { subscriptionId_outcome: { subscriptionId, outcome } },
    create: { id: newId('cxl'), merchantId, subscriptionId, outcome, category, createdAt: now },
    update: { category: category ?? undefined },
  });
}

export async function forgetCancellation({ tx }: Change, { id }: Subscription): Promise<void> {
  await tx.cancelRequest.deleteMany({ where: { subscriptionId: id, outcome: 'CANCELLED' } });
}
