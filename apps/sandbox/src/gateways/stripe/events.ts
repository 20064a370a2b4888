import { createHmac } from 'node:crypto';
import type { Account } from '../../accounts/account.ts';
import type { Change, Charge } from '../../accounts/charge.ts';
import { HOUR, MINUTE, SECOND } from '../../brazil/calendar.ts';
import { isSuccess, type Notice, type WebhookPolicy } from '../../webhooks/outbox.ts';
import { intentView } from './intent-view.ts';
import { type Intent, intents, paymentMethods, seconds, stripeId } from './records.ts';
import { chargeView, disputeView, refundView } from './views.ts';

function event(account: Account, type: string, object: object): Notice {
  const envelope = {
    id: stripeId('evt'),
    object: 'event',
    api_version: '2026-11-18.endive',
    livemode: false,
  };
  const request = { id: null, idempotency_key: null };
  return {
    body: JSON.stringify({ ...envelope, type, created: seconds(account.now()), request, data: { object } }),
  };
}

export function intentEvent(account: Account, intent: Intent, happening: string): Notice {
  return event(account, `${intent.object}.${happening}`, intentView(account, intent));
}

/** A card is attached to its customer only once the payment, and any challenge, has succeeded. */
function saveCard(account: Account, { paymentMethod = '', customer, futureUsage }: Intent): void {
  const method = paymentMethods(account).get(paymentMethod);
  if (method?.card && customer && futureUsage)
    paymentMethods(account).put(method.id, { ...method, customer, setUp: true });
}

export function onChange(account: Account, charge: Charge, change: Change): Notice[] {
  const intent = intents(account).get(charge.parentId);
  const refund = charge.refunds.at(-1);
  if (!intent) return [];
  if (change === 'refunded' && refund) {
    return [
      event(account, 'refund.created', refundView(charge, refund)),
      event(account, 'charge.refunded', chargeView(account, charge)),
    ];
  }
  if (charge.dispute) {
    return [
      event(
        account,
        `charge.dispute.${change === 'disputed' ? 'created' : 'closed'}`,
        disputeView(charge, charge.dispute),
      ),
    ];
  }
  if (change === 'paid') saveCard(account, intent);
  const happenings: Partial<Record<Change, string>> = {
    paid: 'succeeded',
    pending: 'requires_action',
    cancelled: 'canceled',
  };
  return [
    intentEvent(account, intent, happenings[change] ?? (charge.isCheck ? 'setup_failed' : 'payment_failed')),
  ];
}

export function signature(secret: string, timestamp: number, body: string): string {
  return `t=${timestamp},v1=${createHmac('sha256', secret).update(`${timestamp}.${body}`).digest('hex')}`;
}

export const webhooks: WebhookPolicy = {
  headers: (account, { body }) => ({
    'stripe-signature': signature(account.key('webhookSecret'), seconds(Date.now()), body),
  }),
  isAccepted: isSuccess,
  timeout: 20 * SECOND,
  retryWaits: [2 * SECOND, MINUTE, HOUR],
};
