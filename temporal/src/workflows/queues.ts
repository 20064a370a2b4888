import type { StepActivity } from '../activities.ts';

/** Deliveries have a task queue of their own, so that endpoints that hang take no slot from payments or e-mail. */
export function webhookQueueOf(taskQueue: string): string {
  return `${taskQueue}-webhooks`;
}

/** Steps that ask a gateway for money have another, whose pace Temporal keeps across all workers. */
export function billingQueueOf(taskQueue: string): string {
  return `${taskQueue}-billing`;
}

export const BILLING_STEPS: readonly StepActivity[] = [
  'sendPaymentLink',
  'chargeFirstPayment',
  'chargeRenewal',
  'takeDunningStep',
  'tryNewCard',
];
