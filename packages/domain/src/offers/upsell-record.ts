import { after, MINUTE } from '@paggo/core/calendar';
import type { Payment, Prisma, Tx } from '@paggo/db';
import { amountsOf, quotePurchase } from '../checkout/quote-purchase.ts';
import { fieldsGiven, storedBuyer, storedLocale } from '../customers/buyer.ts';
import { type PaymentNeed, ROUTABLE_ACCOUNTS, routePayment } from '../gateways/routing.ts';
import { payingPayment } from '../orders/order-file.ts';
import type { Quote } from '../orders/quote.ts';
import { findSavedCard, type SavedCardSource, tokenHolders } from '../payments/card-source.ts';
import { merchantNow } from '../platform/clock.ts';
import type { Deps } from '../platform/deps.ts';
import { notFound } from '../platform/refusal.ts';
import { OFFER_WITH_PRODUCT } from './product-offers.ts';

const UPSELL_LIFETIME = 30 * MINUTE;

export const UPSELL_METHODS = ['CARD', 'PIX'] as const;
type UpsellMethod = (typeof UPSELL_METHODS)[number];

export const UPSELL_FILE = {
  merchant: { include: ROUTABLE_ACCOUNTS },
  offer: { include: OFFER_WITH_PRODUCT },
  afterOrder: { include: { payments: true } },
} satisfies Prisma.UpsellInclude;
export type UpsellFile = Prisma.UpsellGetPayload<{ include: typeof UPSELL_FILE }>;
type Showing = Pick<UpsellFile, 'merchant' | 'offer' | 'afterOrder'>;

export function upsellDeadline(paidAt: Date): Date {
  return after(paidAt, UPSELL_LIFETIME);
}

export async function findUpsell(tx: Tx, id: string): Promise<UpsellFile> {
  const upsell = await tx.upsell.findUnique({ where: { id }, include: UPSELL_FILE });
  if (!upsell) throw notFound('upsellId', 'offer');
  return upsell;
}

/** The offer's price stands for the product's, in every cycle. A first payment is never dearer than that. */
export function quoteUpsell({ merchant, offer, afterOrder }: Showing, now: Date): Quote {
  const { price, offeredProduct: product } = offer;
  const first = product.firstPaymentAmount;
  const quote = quotePurchase(
    { ...product, price, firstPaymentAmount: first !== null && first < price ? first : null },
    null,
    { now, timezone: merchant.timezone, locale: storedLocale(afterOrder.locale) },
  );
  return { ...quote, lines: quote.lines.map((line) => ({ ...line, offerId: offer.id })) };
}

/** The card that paid the first order, if it may be tried. */
export async function cardJustUsed(
  source: { tx: Tx; now: Date },
  order: { customerId: string; payments: Payment[] },
): Promise<SavedCardSource | null> {
  const payment = payingPayment(order);
  if (!payment?.savedCardId) return null;
  const card = await findSavedCard(source, order.customerId, payment.savedCardId, {
    evenIfRemoved: payment.cardForUpsellOnly,
  });
  return card && card.triesLeft > 0 ? card : null;
}

export interface UpsellTerms {
  quote: Quote;
  card: SavedCardSource | null;
  /** Those that some account can take now. */
  methods: UpsellMethod[];
}

export async function termsOfUpsell(deps: Deps, upsell: Showing): Promise<UpsellTerms> {
  const { merchant, afterOrder, offer } = upsell;
  const now = merchantNow(deps, merchant);
  const quote = quoteUpsell(upsell, now);
  const card = await cardJustUsed({ tx: deps.db, now }, afterOrder);
  const methods = UPSELL_METHODS.filter((method) => {
    if (!offer.offeredProduct.methods.includes(method) || (method === 'CARD' && !card)) return false;
    const need: PaymentNeed = {
      method,
      currency: quote.currency,
      amounts: amountsOf(quote),
      installments: 1,
      savesCard: false,
      unattended: false,
      tokenHolders: method === 'CARD' && card ? tokenHolders(card) : null,
      buyerFields: fieldsGiven(storedBuyer.parse(afterOrder.buyer)),
      preferredGateway: null,
    };
    return routePayment(deps, merchant.gatewayAccounts, need).usable.length > 0;
  });
  return { quote, card, methods };
}
