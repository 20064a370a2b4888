/** Deliveries have a task queue of their own, so that endpoints that hang take no slot from payments or e-mail. */
export function webhookQueueOf(taskQueue: string): string {
  return `${taskQueue}-webhooks`;
}
