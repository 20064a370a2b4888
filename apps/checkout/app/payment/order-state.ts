import { describeDecline } from '@paggo/core/describe';
import { DECLINE_REASONS, type Locale } from '@paggo/core/vocabulary';
import type { ResultOf } from 'gql.tada';
import { graphql } from '../graphql.ts';
import { CardSetupFields, recordOf, setupOf } from './options.ts';
import type { Challenge } from './protocol.ts';

/** Select it on the order that a paying mutation gives, and hand that to `answerOf`. */
export const OrderStateFields = graphql(
  `fragment OrderStateFields on Order @_unmask {
    accessKey kind status method
    product { hasUpsell }
    attempts {
      method status declineReason payBy pixCode boletoLine boletoPdfUrl installments cardBrand cardLast4 surplus
      challenge { data { name value } setup { ...CardSetupFields } }
    }
  }`,
  [CardSetupFields],
);

export type OrderStanding = ResultOf<typeof OrderStateFields>;
export type Attempt = OrderStanding['attempts'][number];

export type OrderState =
  | { name: 'paid' | 'refunded' | 'cancelled' | 'confirming' | 'expired' | 'due' }
  | { name: 'pix'; code: string; payBy: string | null }
  | { name: 'boleto'; line: string; pdfUrl: string | null; payBy: string | null }
  | { name: 'challenge'; challenge: NonNullable<Attempt['challenge']> }
  | { name: 'declined' | 'outage'; attempt: Attempt };

const SETTLED = {
  APPROVED: 'paid',
  REFUNDED: 'refunded',
  CANCELLED: 'cancelled',
  PROCESSING: 'confirming',
} as const;

function waitingFor({ challenge, pixCode, boletoLine, boletoPdfUrl, payBy }: Attempt): OrderState {
  if (challenge) return { name: 'challenge', challenge };
  if (pixCode) return { name: 'pix', code: pixCode, payBy };
  return boletoLine
    ? { name: 'boleto', line: boletoLine, pdfUrl: boletoPdfUrl, payBy }
    : { name: 'confirming' };
}

/** Where an order stands for its buyer. */
export function stateOf({ status, method, attempts }: OrderStanding): OrderState {
  if (status === 'EXPIRED') return { name: 'expired' };
  if (status !== 'PENDING' && status !== 'DECLINED') return { name: SETTLED[status] };
  const open = attempts.findLast((attempt) => attempt.status === 'PENDING' && attempt.method === method);
  if (open) return waitingFor(open);
  const attempt = attempts.at(-1);
  if (attempt?.status === 'DECLINED') return { name: 'declined', attempt };
  if (attempt?.status === 'UNAVAILABLE') return { name: 'outage', attempt };
  const other = attempts.findLast(({ status }) => status === 'PENDING');
  return other ? waitingFor(other) : { name: 'due' };
}

export function whyFailed({ status, declineReason }: Attempt, locale: Locale): string {
  const reason = DECLINE_REASONS.find((known) => known === declineReason) ?? 'generic';
  return describeDecline(status === 'UNAVAILABLE' ? 'unavailable' : reason, locale);
}

export function orderPath({ accessKey }: { accessKey: string }, page = ''): string {
  return `/o/${accessKey}${page}`;
}

/** Where a buyer goes once they have paid or tried to. */
export function nextPathOf(order: OrderStanding): string {
  const offerFollows = order.status === 'APPROVED' && order.kind === 'PURCHASE' && order.product.hasUpsell;
  return orderPath(order, offerFollows ? '/offer' : '');
}

export function challengeOf(
  order: OrderStanding,
  { setup, data }: NonNullable<Attempt['challenge']>,
): Challenge {
  return { setup: setupOf(setup), data: recordOf(data), checkUrl: orderPath(order, '/check') };
}
