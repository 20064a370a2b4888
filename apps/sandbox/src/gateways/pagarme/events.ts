import type { Account } from '../../accounts/account.ts';
import { type Change, type Charge, isFullyRefunded } from '../../accounts/charge.ts';
import { HOUR, MINUTE, SECOND } from '../../brazil/calendar.ts';
import { sha256 } from '../../state/ids.ts';
import { isSuccess, type Notice, type WebhookPolicy } from '../../webhooks/outbox.ts';
import { orders, pagarmeId, utcTime } from './records.ts';
import { chargeView, orderView } from './views.ts';

function eventTypes(charge: Charge, change: Change): string[] {
  const failed = ['charge.payment_failed', 'order.payment_failed'];
  const types: Partial<Record<Change, string[]>> = {
    pending: [charge.card ? 'charge.processing' : 'charge.pending'],
    paid: ['charge.paid', 'order.paid'],
    declined: failed,
    expired: failed,
    cancelled: ['order.canceled'],
    refunded: isFullyRefunded(charge) ? ['charge.refunded', 'order.canceled'] : ['charge.partial_canceled'],
    disputed: ['charge.chargedback'],
  };
  return types[change] ?? [];
}

export function onChange(account: Account, charge: Charge, change: Change): Notice[] {
  const order = orders(account).get(charge.parentId);
  if (!order) return [];
  return eventTypes(charge, change).map((type) => ({
    body: JSON.stringify({
      id: pagarmeId('hook'),
      account: { id: `acc_${sha256(account.id).slice(0, 16)}`, name: 'Paggo Sandbox' },
      type,
      created_at: utcTime(account.now()).slice(0, -1),
      data: (type.startsWith('order') ? orderView : chargeView)(account, order, charge),
    }),
  }));
}

export const webhooks: WebhookPolicy = {
  headers: (account) => ({
    authorization: `Basic ${btoa(`${account.key('webhookUser')}:${account.key('webhookPassword')}`)}`,
  }),
  isAccepted: isSuccess,
  timeout: 20 * SECOND,
  retryWaits: [2 * SECOND, MINUTE, HOUR],
};
