import type { NextLook } from '@paggo/domain/platform/work';
import { continueAsNew, workflowInfo } from '@temporalio/workflow';
import { activities, webhookActivities } from './activities.ts';
import { Alarm } from './alarm.ts';

/** Looks at a record, and sleeps until it says to look again, for as long as it does. */
async function follow(
  look: (id: string) => Promise<NextLook>,
  id: string,
  { stays = false } = {},
): Promise<void> {
  const alarm = new Alarm();
  for (;;) {
    const next = await alarm.read(() => look(id));
    if (!next && !alarm.woken && !stays) return;
    if (workflowInfo().continueAsNewSuggested) await continueAsNew(id);
    await alarm.sleep(next);
  }
}

/** A pending or unknown payment, until the gateway has told its outcome. */
export function payment(id: string): Promise<void> {
  return follow(activities.watchPayment, id);
}

export function refund(id: string): Promise<void> {
  return follow(activities.watchRefund, id);
}

/** A merchant's e-mails and SMS. It stays, as a signal costs a fraction of a new workflow for each receipt. */
export function outbox(merchantId: string): Promise<void> {
  return follow(activities.sendMessages, merchantId, { stays: true });
}

/** A gateway's notification that the server could not act on at once. */
export function gatewayWebhook(id: string): Promise<void> {
  return follow(activities.actOnGatewayWebhook, id);
}

/** An unhealthy gateway account, until it recovers. */
export function gatewayHealth(id: string): Promise<void> {
  return follow(activities.probeGateway, id);
}

/** A checkout that has gone quiet, until its last reminder or its purchase. */
export function cartRecovery(id: string): Promise<void> {
  return follow(activities.followCart, id);
}

/** A purchase, until Meta has been told of it. */
export function adConversion(orderId: string): Promise<void> {
  return follow(activities.reportConversion, orderId);
}

/** An applied import, a batch of rows at a time, and then until its rows are deleted. */
export function csvImport(id: string): Promise<void> {
  return follow(activities.continueImport, id);
}

/** A partner's endpoint, while it has deliveries to come. However many there are, it holds one slot of a worker. */
export function webhookEndpoint(id: string): Promise<void> {
  return follow(webhookActivities().deliverWebhooks, id);
}
