import type { Deps } from '@paggo/domain/platform/deps';
import type { Client } from '@temporalio/client';
import { type NativeConnection, Worker } from '@temporalio/worker';
import { createActivities } from './activities.ts';
import { runRelay } from './relay-loop.ts';
import { runRollUp } from './roll-up-loop.ts';
import { scheduleBooksCheck } from './schedules.ts';
import { billingQueueOf, webhookQueueOf } from './workflows/queues.ts';

export interface WorkerOptions {
  deps: Deps;
  client: Client;
  connection: NativeConnection;
  namespace: string;
  taskQueue: string;
  renewalsPerSecond: number;
  workflowBundle: { codePath: string };
}

export interface RunningWorker {
  /** Settles when the worker has stopped, and rejects if that was a failure. */
  finished: Promise<void>;
  stop(): Promise<void>;
}

export async function startWorker({
  deps,
  client,
  connection,
  namespace,
  taskQueue,
  renewalsPerSecond,
  workflowBundle,
}: WorkerOptions): Promise<RunningWorker> {
  await scheduleBooksCheck(client, taskQueue);
  const activities = createActivities(deps);
  const worker = await Worker.create({
    connection,
    namespace,
    taskQueue,
    workflowBundle,
    activities,
    // Bounded, so that a backlog waits while buyers go first.
    maxConcurrentActivityTaskExecutions: 12,
    maxConcurrentWorkflowTaskExecutions: 8,
    maxCachedWorkflows: 100,
    stickyQueueScheduleToStartTimeout: '3 seconds',
  });
  const biller = await Worker.create({
    connection,
    namespace,
    taskQueue: billingQueueOf(taskQueue),
    activities,
    maxTaskQueueActivitiesPerSecond: renewalsPerSecond,
    // Enough to keep that pace with a gateway that takes 2 seconds.
    maxConcurrentActivityTaskExecutions: 2 * renewalsPerSecond,
    maxConcurrentActivityTaskPolls: 2,
  });
  const courier = await Worker.create({
    connection,
    namespace,
    taskQueue: webhookQueueOf(taskQueue),
    activities: { deliverWebhooks: activities.deliverWebhooks },
    // A slot that waits for an endpoint costs a socket and no more.
    maxConcurrentActivityTaskExecutions: 200,
    maxConcurrentActivityTaskPolls: 2,
  });
  const workers = [worker, biller, courier];
  const stopRelay = new AbortController();
  const relay = runRelay(deps, stopRelay.signal);
  const rollUp = runRollUp(deps, stopRelay.signal);
  function shutDown(): void {
    stopRelay.abort();
    for (const each of workers) if (each.getState() === 'RUNNING') each.shutdown();
  }
  const finished = Promise.all(workers.map((each) => each.run().finally(shutDown))).then(() => {});

  return {
    finished,
    async stop() {
      shutDown();
      await Promise.all([relay, rollUp, finished]);
    },
  };
}
