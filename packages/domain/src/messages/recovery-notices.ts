import type { Money } from '@paggo/core/money';
import type { Merchant, Product } from '@paggo/db';
import { quotePurchase } from '../checkout/quote-purchase.ts';
import { findCoupon } from '../coupons/find-coupon.ts';
import { storedLocale } from '../customers/buyer.ts';
import { EVENT_DATA } from '../events/event-types.ts';
import { totalsOf } from '../orders/quote.ts';
import { merchantNow } from '../platform/clock.ts';
import type { Deps } from '../platform/deps.ts';
import { buyerOrigin, checkoutUrl } from '../platform/links.ts';
import { Refusal } from '../platform/refusal.ts';
import { busyUntil, hasBought } from '../recovery/buying-state.ts';
import { checkoutDraft } from '../recovery/draft.ts';
import { isStillRecipients } from '../recovery/recipients.ts';
import type { Notice } from './notice.ts';

/** Nobody has proved that the address is theirs, so a greeting must not carry a stranger's message. */
function firstName(typed: string | null): string | null {
  return /^[\p{L}\p{M}'’-]{1,24}(?= |$)/u.exec(typed ?? '')?.[0] ?? null;
}

/** What the form will ask for today, with its coupon if that still holds. */
async function totalToday(
  deps: Deps,
  merchant: Merchant,
  product: Product,
  couponCode: string | null,
): Promise<Money> {
  const now = merchantNow(deps, merchant);
  const coupon = couponCode
    ? await findCoupon(deps.db, product, couponCode, now).catch((error: unknown) => {
        if (error instanceof Refusal) return null;
        throw error;
      })
    : null;
  const quote = quotePurchase(product, coupon, { now, timezone: merchant.timezone, locale: 'en' });
  return { amount: totalsOf(quote).total, currency: quote.currency };
}

const cartRecovery: Notice = {
  on: ['checkout.reminded'],
  async compose(deps, { data, merchant }) {
    const { db, site } = deps;
    const { checkoutSessionId, second } = EVENT_DATA['checkout.reminded'].parse(data);
    const session = await db.checkoutSession.findUniqueOrThrow({
      where: { id: checkoutSessionId },
      include: { product: true, recipient: true },
    });
    const { email, product, recipient } = session;
    // A message can wait a long time for the mail server, so its reasons are checked again.
    if (!email || !recipient || recipient.unsubscribedAt || !isStillRecipients(session)) return [];
    if (await hasBought(db, session, email)) return [];
    if (await busyUntil(db, session, email, merchantNow(deps, merchant))) return [];

    const locale = storedLocale(session.locale);
    const draft = checkoutDraft.parse(session.draft ?? {});
    const unsubscribeUrl = `${buyerOrigin(site, merchant)}/unsubscribe/${recipient.id}?lang=${locale}`;
    return [
      {
        to: email,
        name: firstName(draft.name),
        locale,
        email: {
          template: 'cartRecovery',
          productName: product.name,
          amount: await totalToday(deps, merchant, product, draft.couponCode),
          checkoutUrl: `${checkoutUrl(site, merchant, product)}?resume=${session.resumeKey}`,
          unsubscribeUrl,
          second,
        },
        headers: {
          'List-Unsubscribe': `<${unsubscribeUrl}>`,
          'List-Unsubscribe-Post': 'List-Unsubscribe=One-Click',
        },
      },
    ];
  },
};

export const RECOVERY_NOTICES = { cartRecovery };
