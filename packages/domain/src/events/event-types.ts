import { DUNNING_TONES } from '@paggo/core/dunning';
import { DECLINE_REASONS, LOCALES } from '@paggo/core/vocabulary';
import { z } from 'zod';

const nothing = z.object({});
const instant = z.iso.datetime();
const ofPayment = z.object({ paymentId: z.string() });
const ofRefund = z.object({ refundId: z.string(), amount: z.number() });
const ofDispute = z.object({ disputeId: z.string(), amount: z.number() });
const ofAccount = z.object({ gatewayAccountId: z.string() });
const ofSession = z.object({ checkoutSessionId: z.string() });
const ofEndpoint = z.object({ endpointId: z.string() });
const ofCycle = z.object({ cycle: z.number(), amount: z.number() });
const ofPlanChange = z.object({
  planChangeId: z.string(),
  direction: z.enum(['UPGRADE', 'DOWNGRADE']),
  fromProductId: z.string(),
  toProductId: z.string(),
});
const comingCharge = z.object({ amount: z.number(), at: instant });

/** What each event carries beside its order, subscription and customer. Never personal data: it cannot be erased. */
export const EVENT_DATA = {
  'payment.pending': ofPayment,
  'payment.declined': ofPayment,
  'payment.unavailable': ofPayment,
  'payment.unknown': ofPayment,
  'payment.expired': ofPayment,
  'payment.cancelled': ofPayment,
  'payment.surplus': ofPayment,
  'payment.returned': ofRefund,
  'payment.needs_attention': ofPayment.extend({
    why: z.enum(['unknown', 'refund_unknown', 'refund_impossible']),
    amount: z.number(),
  }),
  'order.paid': z.object({ paymentId: z.string().nullable(), amount: z.number() }),
  'order.declined': nothing,
  'order.expired': nothing,
  'order.cancelled': nothing,
  'order.refunded': ofRefund,
  'order.withdrawn': z.object({ amount: z.number(), endsSubscription: z.boolean() }),
  'order.disputed': ofDispute,
  'refund.requested': ofRefund,
  'refund.failed': ofRefund,
  'dispute.won': ofDispute,
  'dispute.lost': ofDispute,
  'subscription.created': nothing,
  'subscription.trial_ending': comingCharge,
  'subscription.reminded': comingCharge.extend({ reason: z.enum(['price', 'renewal']) }),
  'subscription.payment_due': comingCharge,
  'subscription.renewed': ofCycle,
  'subscription.charge_postponed': z.object({ until: instant }),
  'subscription.past_due': ofCycle,
  'subscription.dunning_step': z.object({
    day: z.number(),
    tone: z.enum(DUNNING_TONES),
    /** Null when no card was tried. */
    reason: z.enum(DECLINE_REASONS).nullable(),
    cancelsAt: instant,
    sms: z.boolean(),
  }),
  'subscription.recovered': ofCycle,
  'subscription.card_requested': nothing,
  'subscription.card_changed': z.object({ savedCardId: z.string() }),
  'subscription.paused': z.object({ paidUntil: instant, resumesAt: instant.nullable() }),
  'subscription.resumed': nothing,
  'subscription.cancel_scheduled': z.object({ endsAt: instant }),
  'subscription.cancel_undone': nothing,
  'subscription.cancelled': z.object({ cause: z.enum(['BUYER', 'MERCHANT', 'NON_PAYMENT', 'WITHDRAWAL']) }),
  'subscription.expired': nothing,
  'subscription.card_expiring': z.object({ savedCardId: z.string() }),
  'subscription.plan_change_scheduled': ofPlanChange,
  'subscription.plan_change_undone': nothing,
  'subscription.plan_changed': ofPlanChange,
  'subscription.retained': z.object({
    offer: z.enum(['DISCOUNT', 'PAUSE']),
    percentOff: z.number().nullable(),
    cycles: z.number().nullable(),
  }),
  'subscription.imported': z.object({ asksForCard: z.boolean() }),
  'checkout.abandoned': ofSession,
  'checkout.reminded': ofSession.extend({ second: z.boolean() }),
  'checkout.recovered': ofSession,
  'portal.link_requested': z.object({
    locale: z.enum(LOCALES).nullable(),
    returnPath: z.string().nullable(),
  }),
  'user.reset_requested': z.object({ userId: z.string() }),
  'gateway.unhealthy': ofAccount,
  'gateway.healthy': ofAccount,
  'webhook.test': ofEndpoint,
  'webhook.disabled': ofEndpoint,
  /** Only carries a wake-up to the relay. */
  'work.requested': nothing,
};

export type EventType = keyof typeof EVENT_DATA;
export type EventData<Type extends EventType> = z.output<(typeof EVENT_DATA)[Type]>;

export interface EventSubjects {
  orderId?: string | null;
  subscriptionId?: string | null;
  customerId?: string | null;
}

export type NewEvent = { [Type in EventType]: { type: Type; data: EventData<Type> } }[EventType] &
  EventSubjects;

export function aboutOrder(order: {
  id: string;
  subscriptionId: string | null;
  customerId: string;
}): EventSubjects {
  return { orderId: order.id, subscriptionId: order.subscriptionId, customerId: order.customerId };
}

export function aboutSubscription(subscription: { id: string; customerId: string }): EventSubjects {
  return { subscriptionId: subscription.id, customerId: subscription.customerId };
}
