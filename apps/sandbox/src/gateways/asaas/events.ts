import type { Account } from '../../accounts/account.ts';
import { type Change, type Charge, isFullyRefunded } from '../../accounts/charge.ts';
import { HOUR, MINUTE, SECOND } from '../../brazil/calendar.ts';
import { DIGITS, HEX, randomText } from '../../state/ids.ts';
import type { Notice, WebhookPolicy } from '../../webhooks/outbox.ts';
import { type Sale, sales } from './records.ts';
import { localTime, paymentViews } from './views.ts';

/** One event for each instalment. */
export function eventsFor(account: Account, sale: Sale, happening: string): Notice[] {
  return paymentViews(account, sale).map((payment) => ({
    body: JSON.stringify({
      id: `evt_${randomText(32, HEX)}&${randomText(9, DIGITS)}`,
      event: `PAYMENT_${happening}`,
      dateCreated: localTime(account.now()),
      payment,
    }),
  }));
}

export function onChange(account: Account, charge: Charge, change: Change): Notice[] {
  const sale = sales(account).get(charge.parentId);
  const happenings: Record<Change, string> = {
    pending: 'CREATED',
    paid: charge.card ? 'CONFIRMED' : 'RECEIVED',
    declined: 'CREDIT_CARD_CAPTURE_REFUSED',
    cancelled: 'DELETED',
    overdue: 'OVERDUE',
    expired: 'UPDATED',
    refunded: isFullyRefunded(charge) ? 'REFUNDED' : 'PARTIALLY_REFUNDED',
    disputed: 'CHARGEBACK_REQUESTED',
    'dispute-closed': charge.dispute?.status === 'won' ? 'CONFIRMED' : 'REFUNDED',
  };
  return sale ? eventsFor(account, sale, happenings[change]) : [];
}

export const webhooks: WebhookPolicy = {
  headers: (account) => ({ 'asaas-access-token': account.key('webhookToken') }),
  isAccepted: (status) => status === 200,
  timeout: 10 * SECOND,
  retryWaits: [
    2 * SECOND,
    ...[1, 3.5, 5, 15, 25].map((minutes) => minutes * MINUTE),
    ...[1, 1, 1, 1, 1, 2, 2, 3].map((hours) => hours * HOUR),
  ],
};
