import type { Orchestrator } from '@paggo/domain/platform/deps';
import { type WorkKind, workflowId } from '@paggo/domain/platform/work';
import { type Client, WorkflowNotFoundError } from '@temporalio/client';
import type * as workflows from './workflows/index.ts';

const CALL_DEADLINE_MS = 15_000;

const WORKFLOWS: Record<WorkKind, keyof typeof workflows> = {
  subscription: 'subscription',
  payment: 'payment',
  refund: 'refund',
  outbox: 'outbox',
  'gateway-webhook': 'gatewayWebhook',
  'webhook-endpoint': 'webhookEndpoint',
  'gateway-health': 'gatewayHealth',
  'cart-recovery': 'cartRecovery',
  'ad-conversion': 'adConversion',
  import: 'csvImport',
};

export function createOrchestrator({
  client,
  taskQueue,
}: {
  client: Client;
  taskQueue: string;
}): Orchestrator {
  function inTime<Result>(call: () => Promise<Result>): Promise<Result> {
    return client.withDeadline(Date.now() + CALL_DEADLINE_MS, call);
  }

  return {
    async wake(work) {
      await inTime(() =>
        client.workflow.signalWithStart(WORKFLOWS[work.kind], {
          workflowId: workflowId(work),
          taskQueue,
          args: [work.id],
          signal: 'wake',
        }),
      );
    },
    async isRunning(work) {
      try {
        const { status } = await inTime(() => client.workflow.getHandle(workflowId(work)).describe());
        return status.name === 'RUNNING';
      } catch (error) {
        if (error instanceof WorkflowNotFoundError) return false;
        throw error;
      }
    },
  };
}
