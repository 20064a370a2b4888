import { DUNNING_TONES } from '@paggo/core/dunning';
import type { Money } from '@paggo/core/money';
import { isPayable } from '@paggo/core/states';
import { LOCALES } from '@paggo/core/vocabulary';
import type { Subscription } from '@paggo/db';
import type { Email } from '@paggo/emails';
import { z } from 'zod';
import { storedLocale } from '../customers/buyer.ts';
import { EVENT_DATA, type EventType } from '../events/event-types.ts';
import { orderUrl, portalUrl } from '../platform/links.ts';
import { nextChargeOf } from '../subscriptions/subscription-record.ts';
import { type EventFile, type Notice, toBuyer } from './notice.ts';

/** The merchant's own wording for dunning e-mails. */
export const storedDunningTexts = z.array(
  z.object({ tone: z.enum(DUNNING_TONES), locale: z.enum(LOCALES), subject: z.string(), body: z.string() }),
);

interface Subject {
  event: EventFile;
  subscription: Subscription & { product: { accessUrl: string | null } };
  productName: string;
  manageUrl: string;
  /** Null once there is nothing left to pay. */
  payUrl: string | null;
  money(amount: number | bigint): Money;
}

export function toSubscriber(on: EventType[], write: (subject: Subject) => Email | null): Notice {
  return {
    on,
    compose({ site }, event) {
      const { subscription, order, merchant } = event;
      const email =
        subscription &&
        write({
          event,
          subscription,
          productName: subscription.product.name,
          manageUrl: portalUrl(site, merchant),
          payUrl: order && isPayable(order.status) ? orderUrl(site, merchant, order) : null,
          money: (amount) => ({ amount: Number(amount), currency: subscription.currency }),
        });
      return email ? toBuyer(event, email) : [];
    },
  };
}

const signUpTerms = toSubscriber(['subscription.created'], ({ subscription, productName, manageUrl }) => {
  const { consentText, trialEndsAt, product } = subscription;
  if (!consentText) return null;
  return {
    template: 'signUpTerms',
    productName,
    terms: consentText,
    trialEndsAt,
    accessUrl: product.accessUrl,
    manageUrl,
  };
});

const reminder = toSubscriber(
  ['subscription.trial_ending', 'subscription.reminded'],
  ({ event, productName, manageUrl, money }) => {
    const { amount, at } = EVENT_DATA['subscription.trial_ending'].parse(event.data);
    const reason =
      event.type === 'subscription.reminded' ? EVENT_DATA[event.type].parse(event.data).reason : 'trial';
    return { template: 'reminder', productName, reason, amount: money(amount), at: new Date(at), manageUrl };
  },
);

const paymentDue = toSubscriber(['subscription.payment_due'], ({ event, productName, payUrl, money }) => {
  const { amount, at } = EVENT_DATA['subscription.payment_due'].parse(event.data);
  return payUrl
    ? { template: 'paymentDue', productName, amount: money(amount), dueAt: new Date(at), payUrl }
    : null;
});

const dunning = toSubscriber(
  ['subscription.dunning_step'],
  ({ event, productName, payUrl, manageUrl, money }) => {
    const { order, customer, merchant } = event;
    if (!order || !payUrl) return null;
    const { tone, reason, cancelsAt } = EVENT_DATA['subscription.dunning_step'].parse(event.data);
    const locale = storedLocale(customer?.locale ?? null);
    const custom =
      storedDunningTexts
        .parse(merchant.dunningTexts)
        .find((text) => text.tone === tone && text.locale === locale) ?? null;
    return {
      template: 'dunning',
      productName,
      amount: money(order.total),
      tone,
      reason,
      cancelsAt: new Date(cancelsAt),
      payUrl,
      manageUrl,
      custom,
    };
  },
);

const dunningSms: Notice = {
  on: ['subscription.dunning_step'],
  applies: (event) => EVENT_DATA['subscription.dunning_step'].parse(event.data).sms,
  compose({ site }, { order, customer, merchant }) {
    if (!order || !customer?.phone || !isPayable(order.status)) return [];
    const amount = { amount: Number(order.total), currency: order.currency };
    const sms = { productName: order.product.name, amount, payUrl: orderUrl(site, merchant, order) };
    return [{ to: customer.phone, name: customer.name, locale: storedLocale(customer.locale), sms }];
  },
};

const recovered = toSubscriber(
  ['subscription.recovered'],
  ({ event, subscription, productName, manageUrl, money }) => {
    const { amount } = EVENT_DATA['subscription.recovered'].parse(event.data);
    return {
      template: 'recovered',
      productName,
      amount: money(amount),
      nextCharge: nextChargeOf(subscription),
      manageUrl,
    };
  },
);

const cancelScheduled = toSubscriber(
  ['subscription.cancel_scheduled'],
  ({ event, productName, manageUrl }) => {
    const { endsAt } = EVENT_DATA['subscription.cancel_scheduled'].parse(event.data);
    return { template: 'cancelScheduled', productName, endsAt: new Date(endsAt), manageUrl };
  },
);

const cancelled = toSubscriber(['subscription.cancelled'], ({ event, productName }) => {
  const { cause } = EVENT_DATA['subscription.cancelled'].parse(event.data);
  return { template: 'cancelled', productName, cause, at: event.createdAt };
});

const paused = toSubscriber(['subscription.paused'], ({ event, productName, manageUrl }) => {
  const { paidUntil, resumesAt } = EVENT_DATA['subscription.paused'].parse(event.data);
  return {
    template: 'paused',
    productName,
    paidUntil: new Date(paidUntil),
    resumesAt: resumesAt ? new Date(resumesAt) : null,
    manageUrl,
  };
});

const completed = toSubscriber(['subscription.expired'], ({ productName }) => ({
  template: 'completed',
  productName,
}));

export const SUBSCRIPTION_NOTICES = {
  signUpTerms,
  reminder,
  paymentDue,
  dunning,
  dunningSms,
  recovered,
  cancelScheduled,
  cancelled,
  paused,
  completed,
};
