import { createHmac, randomUUID } from 'node:crypto';
import type { Account } from '../../accounts/account.ts';
import type { Change, Charge } from '../../accounts/charge.ts';
import { HOUR, MINUTE, SECOND } from '../../brazil/calendar.ts';
import { digitsOf } from '../../state/ids.ts';
import type { Notice, WebhookPolicy } from '../../webhooks/outbox.ts';
import { isoTime } from './records.ts';
import { standingOf } from './views.ts';

function notice(account: Account, type: string, action: string, id: string): Notice {
  const sender = { api_version: 'v1', live_mode: true, user_id: digitsOf(account.id, 10) };
  return {
    query: { 'data.id': id, type },
    body: JSON.stringify({ ...sender, type, action, date_created: isoTime(account.now()), data: { id } }),
  };
}

export function onChange(account: Account, charge: Charge, change: Change): Notice[] {
  const status = change === 'refunded' ? change : standingOf(charge).status;
  const aboutOrder = notice(account, 'order', `order.${status}`, charge.parentId);
  if (!charge.dispute || change === 'refunded') return [aboutOrder];
  const action = change === 'disputed' ? 'created' : 'updated';
  return [notice(account, 'topic_chargebacks_wh', action, charge.dispute.id), aboutOrder];
}

export function signature(secret: string, id: string, requestId: string, timestamp: number): string {
  const manifest = `id:${id};request-id:${requestId};ts:${timestamp};`;
  return `ts=${timestamp},v1=${createHmac('sha256', secret).update(manifest).digest('hex')}`;
}

export const webhooks: WebhookPolicy = {
  headers(account, { query }) {
    const requestId = randomUUID();
    return {
      'x-request-id': requestId,
      'x-signature': signature(account.key('webhookSecret'), query?.['data.id'] ?? '', requestId, Date.now()),
    };
  },
  isAccepted: (status) => status === 200 || status === 201,
  timeout: 22 * SECOND,
  retryWaits: [2 * SECOND, 15 * MINUTE, 15 * MINUTE, 6 * HOUR],
};
