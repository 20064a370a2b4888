import { LIVE_STATUSES } from '@paggo/core/states';
import type { Change } from '../platform/change.ts';
import { refuseField } from '../platform/refusal.ts';

/** Counts a subscription that is to change to the product too. */
export async function subscribesAlready(
  { tx }: Change,
  customerId: string,
  productId: string,
  exceptId = '',
): Promise<boolean> {
  const live = { customerId, id: { not: exceptId }, status: { in: LIVE_STATUSES } };
  return (
    (await tx.subscription.count({ where: { ...live, OR: [{ productId }, { nextProductId: productId }] } })) >
    0
  );
}

/** Stops a sign-up by someone who subscribes already, or whose sign-up in another tab is being charged. */
export async function refuseSecondSubscription(
  change: Change,
  customerId: string,
  productId: string,
): Promise<void> {
  if (await subscribesAlready(change, customerId, productId)) {
    throw refuseField(
      'ALREADY_SUBSCRIBED',
      'customer.email',
      'This e-mail address already has this subscription. Manage it in the portal.',
    );
  }
  if (
    (await change.tx.order.count({
      where: { customerId, productId, kind: 'PURCHASE', status: 'PROCESSING' },
    })) > 0
  ) {
    throw refuseField(
      'PAYMENT_IN_PROGRESS',
      'customer.email',
      'Another payment for this subscription is being confirmed.',
    );
  }
}
