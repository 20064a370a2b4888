import type { Deps } from '@paggo/domain/platform/deps';
import type { Client } from '@temporalio/client';
import { type NativeConnection, Worker } from '@temporalio/worker';
import { createActivities } from './activities.ts';
import { runRelay } from './relay-loop.ts';

export interface WorkerOptions {
  deps: Deps;
  client: Client;
  connection: NativeConnection;
  namespace: string;
  taskQueue: string;
  workflowBundle: { codePath: string };
}

export interface RunningWorker {
  /** Settles when the worker has stopped, and rejects if that was a failure. */
  finished: Promise<void>;
  stop(): Promise<void>;
}

export async function startWorker({
  deps,
  connection,
  namespace,
  taskQueue,
  workflowBundle,
}: WorkerOptions): Promise<RunningWorker> {
  const worker = await Worker.create({
    connection,
    namespace,
    taskQueue,
    workflowBundle,
    activities: createActivities(deps),
    // Bounded, so that a backlog waits while buyers go first, and a wave of renewals stays within gateways' limits.
    maxConcurrentActivityTaskExecutions: 12,
    maxConcurrentWorkflowTaskExecutions: 8,
    maxCachedWorkflows: 300,
    stickyQueueScheduleToStartTimeout: '3 seconds',
  });
  const stopRelay = new AbortController();
  const relay = runRelay(deps, stopRelay.signal);
  const finished = worker.run().finally(() => stopRelay.abort());

  return {
    finished,
    async stop() {
      stopRelay.abort();
      if (worker.getState() === 'RUNNING') worker.shutdown();
      await Promise.all([relay, finished]);
    },
  };
}
