import { addMonths, after, HOUR, monthsIn, startOfDate } from '@paggo/core/calendar';
import { type Life, nextBillingAt, nextStep } from '@paggo/core/lifecycle';
import { monthlyRevenue } from '@paggo/core/pricing';
import type { GatewayAccount, Prisma, Product } from '@paggo/db';
import { capabilitiesOf } from '../gateways/connection.ts';
import { routableAccounts } from '../gateways/routing.ts';
import type { Change } from '../platform/change.ts';
import { newId } from '../platform/ids.ts';
import { expiryWarningAt } from '../subscriptions/circumstances.ts';
import { NO_COLLECTION_TROUBLE } from '../subscriptions/subscription-record.ts';
import { asksForCard, type SubscriptionEntry } from './entry.ts';
import { pricesOf } from './shop.ts';

export interface Arrival extends SubscriptionEntry {
  customerId: string;
}

/** A file gives a day. Noon is on that day for nearly every buyer, wherever they are. */
const BILLING_TIME = 12 * HOUR;

function lifeOfArrival({ merchant: { timezone }, now }: Change, arrival: Arrival, product: Product): Life {
  const { period, paidCycles, method } = arrival;
  if (!period) throw new Error('A row that was checked against the shop has no period.');
  const periodEnd = after(startOfDate(arrival.nextBillingDate, timezone), BILLING_TIME);
  const { outageSince: _, ...noTrouble } = NO_COLLECTION_TROUBLE;
  return {
    ...pricesOf(arrival, product),
    ...period,
    ...noTrouble,
    status: paidCycles === 0 ? 'TRIALING' : 'ACTIVE',
    timezone,
    method,
    paidCycles,
    periodStart: paidCycles === 0 ? now : addMonths(periodEnd, -monthsIn(period), timezone),
    periodEnd,
    remindedCycle: 0,
    invoicedCycle: 0,
    cancelAtPeriodEnd: false,
    resumeAt: null,
  };
}

interface Records {
  cards: Prisma.SavedCardCreateManyInput[];
  tokens: Prisma.CardTokenCreateManyInput[];
  subscriptions: Prisma.SubscriptionCreateManyInput[];
  movements: Prisma.MrrMovementCreateManyInput[];
}

function draft(
  change: Change,
  records: Records,
  arrival: Arrival,
  product: Product,
  accounts: GatewayAccount[],
): void {
  const { deps, merchant, now: createdAt } = change;
  const { customerId, currency, card } = arrival;
  const [id, savedCardId, merchantId] = [newId('sub'), newId('card'), merchant.id];
  const life = lifeOfArrival(change, arrival, product);

  let warnOfExpiryAt = null;
  if (card) {
    const { brand, last4, expMonth, expYear } = card;
    const saved = {
      id: savedCardId,
      merchantId,
      customerId,
      brand: brand ?? 'card',
      last4,
      expMonth,
      expYear,
      createdAt,
    };
    warnOfExpiryAt = expiryWarningAt(saved, { expiryWarnedCardId: null, timezone: life.timezone });
    records.cards.push(saved);
    records.tokens.push({
      merchantId,
      savedCardId,
      gatewayAccountId: card.gateway,
      token: card.token,
      gatewayCustomerId: card.customerId,
      context: brand ? { brand } : {},
    });
  }
  const account = accounts.find(({ id, enabled }) => enabled && id === card?.gateway);
  const chargeable = account ? capabilitiesOf(deps, account).unattendedCharges : false;
  const step = nextStep(life, { chargeable, paymentInFlight: false, warnOfExpiryAt }, merchant);
  const mrr = life.paidCycles > 0 ? monthlyRevenue(life) : 0;

  records.subscriptions.push({
    ...life,
    id,
    merchantId,
    customerId,
    productId: product.id,
    currency,
    savedCardId: card && savedCardId,
    anchorAt: life.periodEnd,
    anchorCycle: life.paidCycles + 1,
    importedCycles: life.paidCycles,
    trialEndsAt: life.paidCycles === 0 ? life.periodEnd : null,
    nextStep: step?.kind,
    nextStepAt: step?.at,
    nextBillingAt: nextBillingAt(life, step),
    mrr,
    createdAt,
  });
  if (mrr > 0)
    records.movements.push({
      id: newId('mrr'),
      merchantId,
      subscriptionId: id,
      kind: 'NEW',
      amount: mrr,
      currency,
      createdAt,
    });
  change.emit({
    type: 'subscription.imported',
    data: { asksForCard: asksForCard(arrival) },
    subscriptionId: id,
    customerId,
  });
  change.wake({ kind: 'subscription', id });
}

/** Starts subscriptions in the middle of a period that was paid elsewhere. A batch takes the same few statements as one. */
export async function addSubscriptions(change: Change, arrivals: Arrival[]): Promise<void> {
  const { tx, merchant } = change;
  if (arrivals.length === 0) return;
  const products = await tx.product.findMany({ where: { merchantId: merchant.id, cycle: { not: null } } });
  const accounts = await routableAccounts(tx, merchant.id);
  const records: Records = { cards: [], tokens: [], subscriptions: [], movements: [] };
  for (const arrival of arrivals) {
    const product = products.find(({ id }) => id === arrival.productId);
    if (!product)
      throw new Error(`Product ${arrival.productId} is not a subscription product of this merchant.`);
    draft(change, records, arrival, product, accounts);
  }
  await tx.savedCard.createMany({ data: records.cards });
  await tx.cardToken.createMany({ data: records.tokens });
  await tx.subscription.createMany({ data: records.subscriptions });
  await tx.mrrMovement.createMany({ data: records.movements });
}
