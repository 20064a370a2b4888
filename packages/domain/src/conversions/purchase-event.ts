import { createHash } from 'node:crypto';
import { toDecimal } from '@paggo/core/money';
import type { Prisma } from '@paggo/db';
import { storedTracking } from '../checkout/tracking.ts';
import { storedBuyer } from '../customers/buyer.ts';
import type { Site } from '../platform/deps.ts';
import { checkoutUrl } from '../platform/links.ts';

const SESSION = { checkoutSession: { select: { tracking: true, product: true } } } as const;

export const TRACKED_ORDER = {
  ...SESSION,
  merchant: true,
  lines: { orderBy: { position: 'asc' } },
  customer: { select: { anonymisedAt: true } },
  acceptedUpsell: { select: { afterOrder: { select: SESSION } } },
} satisfies Prisma.OrderInclude;

function hashed(text: string | null | undefined): string[] | undefined {
  return text ? [createHash('sha256').update(text.trim().toLowerCase()).digest('hex')] : undefined;
}

/**
 * A paid order in the words of Meta's Conversions API. Its event id is the order's id, as in the browser,
 * so Meta counts the two as one. Null for a buyer who may not be tracked.
 */
export function purchaseEvent(
  site: Site,
  order: Prisma.OrderGetPayload<{ include: typeof TRACKED_ORDER }>,
): object | null {
  const { merchant, paidAt, currency } = order;
  const session = order.checkoutSession ?? order.acceptedUpsell?.afterOrder.checkoutSession;
  if (!paidAt || !session?.tracking || order.customer.anonymisedAt) return null;
  const { consent, ip, userAgent, fbp, fbc } = storedTracking.parse(session.tracking);
  if (!userAgent || !(consent ?? !merchant.requireConsent)) return null;

  const { email, phone, name } = storedBuyer.parse(order.buyer);
  const [firstName, ...otherNames] = name.split(' ');
  return {
    event_name: 'Purchase',
    event_id: order.id,
    event_time: Math.floor(paidAt.getTime() / 1000),
    action_source: 'website',
    event_source_url: checkoutUrl(site, merchant, session.product),
    user_data: {
      em: hashed(email),
      ph: hashed(phone?.replace(/\D/g, '')),
      fn: hashed(firstName),
      ln: hashed(otherNames.at(-1)),
      client_ip_address: ip ?? undefined,
      client_user_agent: userAgent,
      fbp: fbp ?? undefined,
      fbc: fbc ?? undefined,
    },
    custom_data: {
      currency,
      value: Number(toDecimal({ amount: Number(order.total), currency })),
      order_id: order.id,
      content_type: 'product',
      content_ids: order.lines.map(({ productId }) => productId),
    },
  };
}
