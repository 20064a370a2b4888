import { type ActivityOptions, proxyActivities, workflowInfo } from '@temporalio/workflow';
import type { Activities, StepActivity } from '../activities.ts';
import { BILLING_STEPS, billingQueueOf, webhookQueueOf } from './queues.ts';

/** Every activity first asks Postgres what is left to do, so retrying one without end is safe. */
const OPTIONS: ActivityOptions = {
  startToCloseTimeout: '10 minutes',
  heartbeatTimeout: '15 seconds',
  retry: { initialInterval: '1 second', maximumInterval: '1 minute' },
};

export const activities = proxyActivities<Activities>(OPTIONS);

export const longActivities = proxyActivities<Activities>({ ...OPTIONS, startToCloseTimeout: '6 hours' });

export function webhookActivities(): Pick<Activities, 'deliverWebhooks'> {
  return proxyActivities<Activities>({ ...OPTIONS, taskQueue: webhookQueueOf(workflowInfo().taskQueue) });
}

export function stepActivity(name: StepActivity, summary: string): Activities[StepActivity] {
  const own = workflowInfo().taskQueue;
  const taskQueue = BILLING_STEPS.includes(name) ? billingQueueOf(own) : own;
  return proxyActivities<Activities>({ ...OPTIONS, taskQueue, summary })[name];
}
