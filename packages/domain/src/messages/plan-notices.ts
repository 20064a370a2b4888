import { EVENT_DATA } from '../events/event-types.ts';
import { portalUrl } from '../platform/links.ts';
import { nextChargeOf } from '../subscriptions/subscription-record.ts';
import { type Notice, toBuyer } from './notice.ts';
import { toSubscriber } from './subscription-notices.ts';

const planChanged: Notice = {
  on: ['subscription.plan_changed', 'subscription.plan_change_scheduled'],
  async compose({ db, site }, event) {
    const { planChangeId, toProductId } = EVENT_DATA['subscription.plan_changed'].parse(event.data);
    const planChange = await db.planChange.findUniqueOrThrow({ where: { id: planChangeId } });
    const scheduled = event.type === 'subscription.plan_change_scheduled';
    // A change at renewal was told when it was asked for, and its receipt follows.
    if (!scheduled && event.createdAt >= planChange.periodEnd) return [];
    const product = await db.product.findUniqueOrThrow({ where: { id: toProductId } });
    return toBuyer(event, {
      template: 'planChanged',
      productName: product.name,
      startsAt: scheduled ? planChange.periodEnd : null,
      terms: planChange.consentText,
      accessUrl: scheduled ? null : product.accessUrl,
      manageUrl: portalUrl(site, event.merchant),
    });
  },
};

const discountGranted = toSubscriber(
  ['subscription.retained'],
  ({ event, subscription, productName, manageUrl }) => {
    const { percentOff, cycles } = EVENT_DATA['subscription.retained'].parse(event.data);
    if (percentOff === null || cycles === null) return null;
    return {
      template: 'discountGranted',
      productName,
      percentOff,
      cycles,
      nextCharge: nextChargeOf(subscription),
      manageUrl,
    };
  },
);

const cardExpiring: Notice = {
  on: ['subscription.card_expiring'],
  async compose({ db, site }, event) {
    const { subscription, merchant } = event;
    const { savedCardId } = EVENT_DATA['subscription.card_expiring'].parse(event.data);
    const { last4, expMonth, expYear } = await db.savedCard.findUniqueOrThrow({ where: { id: savedCardId } });
    if (subscription?.savedCardId !== savedCardId || !expMonth || !expYear) return [];
    return toBuyer(event, {
      template: 'cardNeeded',
      productName: subscription.product.name,
      expiring: { last4, month: expMonth, year: expYear },
      nextCharge: nextChargeOf(subscription),
      manageUrl: portalUrl(site, merchant),
    });
  },
};

const cardMissing: Notice = {
  ...toSubscriber(['subscription.imported'], ({ subscription, productName, manageUrl }) => ({
    template: 'cardNeeded',
    productName,
    expiring: null,
    nextCharge: nextChargeOf(subscription),
    manageUrl,
  })),
  applies: (event) => EVENT_DATA['subscription.imported'].parse(event.data).asksForCard,
};

export const PLAN_NOTICES = { planChanged, discountGranted, cardExpiring, cardMissing };
