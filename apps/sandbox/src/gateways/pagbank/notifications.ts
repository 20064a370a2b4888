import type { Account } from '../../accounts/account.ts';
import type { Change, Charge } from '../../accounts/charge.ts';
import { HOUR, MINUTE, SECOND } from '../../brazil/calendar.ts';
import { sha256 } from '../../state/ids.ts';
import { isSuccess, type Notice, type WebhookPolicy } from '../../webhooks/outbox.ts';
import { orders } from './records.ts';
import { isShown, orderView } from './views.ts';

export function onChange(account: Account, charge: Charge, change: Change): Notice[] {
  const order = orders(account).get(charge.parentId);
  const url = order?.fields.notification_urls?.[0];
  if (!order || !url || !isShown(order, charge)) return [];
  if (change !== 'disputed' && change !== 'dispute-closed')
    return [{ url, body: JSON.stringify(orderView(account, order)) }];
  // The Orders API never shows a chargeback. All that comes is a form in PagSeguro's old format.
  const notificationCode = sha256(charge.id + change)
    .slice(0, 36)
    .toUpperCase();
  return [{ url, body: `notificationCode=${notificationCode}&notificationType=transaction` }];
}

export function authenticityToken(token: string, body: string): string {
  return sha256(`${token}-${body}`);
}

export const webhooks: WebhookPolicy = {
  headers: (account, { body }): Record<string, string> =>
    body.startsWith('{')
      ? { 'x-authenticity-token': authenticityToken(account.key('token'), body) }
      : { 'content-type': 'application/x-www-form-urlencoded' },
  isAccepted: isSuccess,
  timeout: 20 * SECOND,
  retryWaits: [2 * SECOND, MINUTE, 2 * HOUR],
};
