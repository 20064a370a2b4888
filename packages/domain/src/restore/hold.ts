import { after, DAY } from '@paggo/core/calendar';
import { isInFlight } from '@paggo/core/states';
import type { GatewayAccount, Payment, Subscription } from '@paggo/db';
import { aboutOrder } from '../events/event-types.ts';
import { capabilitiesOf } from '../gateways/connection.ts';
import { findOrderFile, type OrderFile, updatePayment } from '../orders/order-file.ts';
import { reviewUnpaidOrder } from '../orders/unpaid-order.ts';
import { newPaymentId } from '../payments/payment-id.ts';
import type { Change } from '../platform/change.ts';
import { openCycleOrder } from '../subscriptions/cycle-order.ts';
import { afterUnpaidAttempt } from '../subscriptions/dunning.ts';
import { plannedStep } from '../subscriptions/subscription-record.ts';
import { recordLostAttempt } from './lost-attempt.ts';

/** No cycle can be paid longer than this before it starts. */
export const EARLIEST_PAYMENT = 8 * DAY;

/** An unknown payment blocks every other attempt on its order. With no check due, only the merchant ends it. */
export async function leaveToMerchant(change: Change, order: OrderFile, payment: Payment): Promise<void> {
  await updatePayment(change, payment, {
    status: 'UNKNOWN',
    needsAttention: true,
    nextCheckAt: null,
    failureMessage:
      "Paggo was restored from a backup, and this order may have been paid since. Look for the buyer's payment in the gateway's panel.",
  });
  const data = { paymentId: payment.id, why: 'unknown', amount: Number(payment.amount) } as const;
  change.emit({ type: 'payment.needs_attention', data, ...aboutOrder(order) });
  await reviewUnpaidOrder(change, order);
  await afterUnpaidAttempt(change, order, payment);
}

function takes({ deps }: Change, account: GatewayAccount, currency: string): boolean {
  const methods = Object.values(capabilitiesOf(deps, account).methods);
  return methods.some(({ currencies }) => currencies?.includes(currency) ?? true);
}

async function wasBilledBy(change: Change, subscription: Subscription, until: Date): Promise<boolean> {
  const step = await plannedStep(change, { ...subscription, remindedCycle: subscription.paidCycles + 1 });
  return (step?.kind === 'invoice' || step?.kind === 'charge') && step.at <= until;
}

/**
 * Stops the billing of the next cycle, once, if an account that could not list its payments after a restore may
 * have been paid for it. True if it did.
 */
export async function holdUnverifiedCycle(change: Change, subscription: Subscription): Promise<boolean> {
  const { id: subscriptionId, paidCycles, periodEnd, currency, method } = subscription;
  const accounts = await change.tx.gatewayAccount.findMany({
    where: { merchantId: change.merchant.id, unlistedUntil: { gte: after(periodEnd, -EARLIEST_PAYMENT) } },
    orderBy: [{ unlistedUntil: 'desc' }, { priority: 'asc' }],
  });
  const account = accounts.find((candidate) => takes(change, candidate, currency));
  if (!account?.unlistedUntil) return false;

  const requestKey = `restore-${account.unlistedUntil.getTime()}`;
  const known = await findOrderFile(change, {
    subscriptionId_cycle: { subscriptionId, cycle: paidCycles + 1 },
  });
  if (known?.payments.some((payment) => payment.requestKey === requestKey || isInFlight(payment)))
    return false;
  const wasPayable =
    (known && known.createdAt <= account.unlistedUntil) ||
    (await wasBilledBy(change, subscription, account.unlistedUntil));
  if (!wasPayable) return false;

  const order = await openCycleOrder(change, subscription);
  if (order.total === 0n) return false;
  const facts = { id: newPaymentId(order), requestKey, method, status: 'UNKNOWN' } as const;
  await leaveToMerchant(change, order, await recordLostAttempt(change, order, account, facts));
  return true;
}
