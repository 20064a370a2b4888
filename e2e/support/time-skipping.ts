import { registerSearchAttributes } from '@paggo/cli/wiring/search-attributes';
import { TestWorkflowEnvironment } from '@temporalio/testing';
import { inject } from 'vitest';

/** Temporal's time-skipping server, with Paggo's search attributes. Call `teardown` on it when done. */
export async function startTimeSkipping(): Promise<TestWorkflowEnvironment> {
  const environment = await TestWorkflowEnvironment.createTimeSkipping({
    server: { executable: { type: 'existing-path', path: inject('services').timeSkippingServer } },
  });
  await registerSearchAttributes(environment.connection, environment.namespace ?? 'default');
  return environment;
}
