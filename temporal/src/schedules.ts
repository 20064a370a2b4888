import { type Client, ScheduleAlreadyRunning } from '@temporalio/client';

/** A new schedule runs at once. So after Temporal's data is lost, starting a worker rebuilds every subscription's workflow. */
export async function scheduleBooksCheck(client: Client, taskQueue: string): Promise<void> {
  const id = `books-check/${taskQueue}`;
  try {
    await client.schedule.create({
      scheduleId: id,
      spec: { intervals: [{ every: '6 hours' }] },
      action: { type: 'startWorkflow', workflowType: 'booksCheck', workflowId: 'books-check', taskQueue },
      state: { triggerImmediately: true },
    });
  } catch (error) {
    if (!(error instanceof ScheduleAlreadyRunning)) throw error;
  }
}
