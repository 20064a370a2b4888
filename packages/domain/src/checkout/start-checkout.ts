import { singleLine } from '@paggo/core/buyer/typed-text';
import { pickLocale } from '@paggo/core/locale';
import type { CheckoutSession, Merchant } from '@paggo/db';
import { z } from 'zod';
import { country } from '../customers/buyer-input.ts';
import { merchantNow } from '../platform/clock.ts';
import type { Deps } from '../platform/deps.ts';
import { newSecret } from '../platform/ids.ts';
import { id, line, optional, parseInput } from '../platform/input.ts';
import { notFound } from '../platform/refusal.ts';
import { type Tracking, trackingInput } from './tracking.ts';

const LABEL_LENGTH = 200;

/** An ad network wrote it, not the buyer, so it is cut to fit and never refused. */
const label = optional(
  z.string().transform((text) => [...singleLine(text)].slice(0, LABEL_LENGTH).join('') || null),
);

const attributionInput = z.object({
  utmSource: label,
  utmMedium: label,
  utmCampaign: label,
  utmTerm: label,
  utmContent: label,
  referrer: label,
});

const startCheckoutInput = z.object({
  productId: id,
  continueSessionId: optional(id),
  locale: optional(line(200)),
  country: optional(country),
  attribution: optional(attributionInput),
  tracking: optional(trackingInput),
});
type Visit = z.output<typeof startCheckoutInput>;

interface Browser {
  ip: string;
  userAgent: string | null;
}

/** Nothing about the browser is kept for a buyer who said no, or who must be asked and has not said yes. */
function trackingOf(
  merchant: Merchant,
  { tracking }: Visit,
  { ip, userAgent }: Browser,
): Tracking | undefined {
  if (!tracking || !merchant.metaPixelId) return undefined;
  return (tracking.consent ?? !merchant.requireConsent)
    ? { ...tracking, ip, userAgent }
    : { consent: tracking.consent, fbp: null, fbc: null, ip: null, userAgent: null };
}

/** A return through another campaign takes the credit, unless an order has given it already. */
function takesCredit(earlier: CheckoutSession, { attribution }: Visit): boolean {
  return Boolean(attribution?.utmSource) && earlier.step !== 'SUBMITTED';
}

/** Opens a checkout session, or goes on with the buyer's earlier one for this product, which may be paid. */
export async function startCheckout(deps: Deps, raw: unknown, browser: Browser): Promise<CheckoutSession> {
  const input = parseInput(startCheckoutInput, raw);
  const { productId, continueSessionId } = input;
  const [product, earlier] = await Promise.all([
    deps.db.product.findUnique({ where: { id: productId }, include: { merchant: true } }),
    continueSessionId
      ? deps.db.checkoutSession.findUnique({ where: { id: continueSessionId, productId } })
      : null,
  ]);
  if (!product || !(product.active || earlier)) throw notFound('productId', 'product on sale');
  if (earlier?.step === 'PAID') return earlier;

  const { merchant } = product;
  const visit = {
    locale: pickLocale(input.locale, earlier?.locale, merchant.locale),
    country: input.country ?? earlier?.country,
    tracking: trackingOf(merchant, input, browser),
  };
  if (earlier) {
    const data = { ...visit, ...(takesCredit(earlier, input) && input.attribution) };
    return deps.db.checkoutSession.update({ where: { id: earlier.id }, data });
  }
  return deps.db.checkoutSession.create({
    data: {
      ...visit,
      ...input.attribution,
      id: newSecret('cs'),
      merchantId: merchant.id,
      productId,
      createdAt: merchantNow(deps, merchant),
    },
  });
}
