import type { EventType } from '../events/event-types.ts';

/** The events that partners see, and when each happens. Their names and data are kept for ever. */
export const PUBLISHED_TYPES = {
  'order.paid': 'An order was paid: a purchase, a renewal, an upgrade, or the sign-up to a trial.',
  'order.declined': 'An order was declined. It can still be paid.',
  'order.expired': 'The Pix or boleto of an order ran out unpaid.',
  'order.cancelled': 'An unpaid order was closed.',
  'order.refunded': 'All or part of an order was refunded.',
  'order.disputed': 'A buyer disputed a payment with their bank.',
  'dispute.won': 'A dispute was decided for the merchant.',
  'dispute.lost': 'A dispute was decided for the buyer.',
  'subscription.created': 'A subscription started, with or without a trial.',
  'subscription.imported': 'A running subscription was brought in from another system.',
  'subscription.trial_ending': 'A trial ends within 7 days.',
  'subscription.renewed': 'A cycle after the sign-up was paid.',
  'subscription.past_due': 'A renewal failed, and dunning began.',
  'subscription.recovered': 'A past-due subscription was paid.',
  'subscription.paused': 'A subscription was paused. Its paid period runs out.',
  'subscription.resumed': 'A paused subscription was resumed.',
  'subscription.plan_change_scheduled': 'A subscription was set to move to another product at its renewal.',
  'subscription.plan_change_undone': 'A scheduled change of plan was taken back.',
  'subscription.plan_changed': 'A subscription moved to another product.',
  'subscription.retained': 'A buyer took a discount or a pause instead of cancelling.',
  'subscription.cancel_scheduled': 'A subscription was set to end with its paid period.',
  'subscription.cancel_undone': 'A scheduled cancellation was taken back.',
  'subscription.cancelled': 'A subscription ended by cancellation or for non-payment.',
  'subscription.expired': 'A subscription ran through its fixed number of cycles.',
  'checkout.abandoned': 'A buyer gave an e-mail address and left without paying.',
  'checkout.recovered': 'An abandoned checkout was paid.',
  'gateway.unhealthy': 'A gateway account keeps failing.',
  'gateway.healthy': 'A gateway account works again.',
} satisfies Partial<Record<EventType, string>>;

/** Goes to one endpoint on request. It has no sequence, and gets one attempt. */
export const TEST_TYPE = 'webhook.test' satisfies EventType;

export function isPublished(type: string): boolean {
  return Object.hasOwn(PUBLISHED_TYPES, type);
}
