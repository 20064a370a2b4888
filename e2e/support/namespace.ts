import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { registerSearchAttributes } from '@paggo/cli/wiring/search-attributes';
import { SEARCH_ATTRIBUTES } from '@paggo/temporal';
import { Connection } from '@temporalio/client';
import { msToTs } from '@temporalio/common/time';

/** A Temporal namespace of its own keeps an instance's workflow ids and schedules from all others. */
export async function createNamespace(address: string): Promise<string> {
  const namespace = `test-${randomBytes(6).toString('hex')}`;
  const connection = await Connection.connect({ address });
  try {
    const { workflowService } = connection;
    await workflowService.registerNamespace({ namespace, workflowExecutionRetentionPeriod: msToTs('1 day') });
    await onceUsable(() => registerSearchAttributes(connection, namespace));
    const query = `${Object.keys(SEARCH_ATTRIBUTES)[0]} IS NOT NULL`;
    await onceUsable(() => workflowService.countWorkflowExecutions({ namespace, query }));
    return namespace;
  } finally {
    await connection.close();
  }
}

/** The server's caches take a moment to learn of a change. */
async function onceUsable(call: () => Promise<unknown>, triesLeft = 200): Promise<void> {
  try {
    await call();
  } catch (error) {
    if (triesLeft === 0) throw error;
    await sleep(100);
    await onceUsable(call, triesLeft - 1);
  }
}
