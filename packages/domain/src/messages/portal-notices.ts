import { DAY, HOUR, MINUTE } from '@paggo/core/calendar';
import { hasEnded } from '@paggo/core/states';
import { issueToken, TOKEN_KINDS } from '../accounts/access-tokens.ts';
import { EVENT_DATA } from '../events/event-types.ts';
import type { Deps } from '../platform/deps.ts';
import { buyerOrigin } from '../platform/links.ts';
import { type EventFile, type Notice, toBuyer } from './notice.ts';

/** Its reader did not ask for it, and is not waiting at their inbox. */
const CARD_LINK_LIFETIME = 2 * DAY;

/** The secret is made as the message goes out, so that nothing but its hash is ever stored. */
async function signInUrl(
  deps: Deps,
  { merchant, customerId }: EventFile,
  link: { lang: string | null; next: string | null; lifetime: number },
): Promise<string> {
  const holder = { merchantId: merchant.id, customerId: customerId ?? undefined };
  const { token } = await issueToken(deps, 'PORTAL_LINK', holder, link.lifetime);
  const query = new URLSearchParams({ seller: merchant.id, token });
  if (link.lang) query.set('lang', link.lang);
  if (link.next) query.set('next', link.next);
  return `${buyerOrigin(deps.site, merchant)}/my/enter?${query}`;
}

const portalLink: Notice = {
  on: ['portal.link_requested'],
  async compose(deps, event) {
    const { locale, returnPath } = EVENT_DATA['portal.link_requested'].parse(event.data);
    const { lifetime } = TOKEN_KINDS.PORTAL_LINK;
    const lang = locale ?? event.customer?.locale ?? null;
    const url = await signInUrl(deps, event, { lang, next: returnPath, lifetime });
    const letters = toBuyer(event, { template: 'portalLink', url, minutes: lifetime / MINUTE });
    return letters.map((letter) => ({ ...letter, locale: locale ?? letter.locale }));
  },
};

const changeCardLink: Notice = {
  on: ['subscription.card_requested'],
  async compose(deps, event) {
    const { subscription, customer } = event;
    if (!subscription || !customer || hasEnded(subscription.status)) return [];
    const next = `/my/subscriptions/${subscription.id}/card`;
    return toBuyer(event, {
      template: 'changeCardLink',
      productName: subscription.product.name,
      url: await signInUrl(deps, event, { lang: customer.locale, next, lifetime: CARD_LINK_LIFETIME }),
      hours: CARD_LINK_LIFETIME / HOUR,
    });
  },
};

const withdrawn: Notice = {
  on: ['order.withdrawn'],
  // The end of a subscription has its own acknowledgement.
  applies: (event) => !EVENT_DATA['order.withdrawn'].parse(event.data).endsSubscription,
  compose(_deps, event) {
    const { order } = event;
    if (!order) return [];
    const { amount } = EVENT_DATA['order.withdrawn'].parse(event.data);
    return toBuyer(event, {
      template: 'withdrawn',
      orderId: order.id,
      productName: order.product.name,
      amount: { amount, currency: order.currency },
      at: event.createdAt,
    });
  },
};

export const PORTAL_NOTICES = { portalLink, changeCardLink, withdrawn };
