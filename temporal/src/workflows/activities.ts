import { proxyActivities } from '@temporalio/workflow';
import type { Activities } from '../activities.ts';

/** Every activity first asks Postgres what is left to do, so retrying one without end is safe. */
export const activities = proxyActivities<Activities>({
  startToCloseTimeout: '10 minutes',
  heartbeatTimeout: '15 seconds',
  retry: { initialInterval: '1 second', maximumInterval: '1 minute' },
});
