import { boletoDates } from '@paggo/core/brazil/deadlines';
import { after, DAY, HOUR, SECOND } from '@paggo/core/calendar';
import { explainRoute, type Route } from '@paggo/core/routing';
import type { GatewayAccount, Payment, PaymentTrigger } from '@paggo/db';
import type { AccountOffer, PaymentNeed } from '../gateways/routing.ts';
import { type OrderFile, updateOrder } from '../orders/order-file.ts';
import type { Change } from '../platform/change.ts';
import type { CardSource } from './card-source.ts';
import { newPaymentId } from './payment-id.ts';

/** If nothing has settled an attempt by then, its process may have died, and a workflow looks into it. */
export const FIRST_CHECK = 10 * SECOND;
/** A renewal's code lasts through the usual dunning days. Stripe allows 14 at most. */
const PIX_LIFETIME = { withBuyer: HOUR, unattended: 13 * DAY };

/** One request's plan for getting an order paid: the accounts to try, in order. */
export interface Collection {
  requestKey: string;
  trigger: PaymentTrigger;
  need: PaymentNeed;
  route: Route<AccountOffer>;
  card: CardSource | null;
  saveCard: boolean;
  cardForUpsellOnly?: boolean;
  ip: string | null;
}

export interface Attempt {
  collection: Collection;
  /** Its place in the route. */
  position: number;
  account: GatewayAccount;
  order: OrderFile;
  payment: Payment;
}

function expiryOf({ need, trigger }: Collection, order: OrderFile, now: Date): Date | null {
  if (need.method === 'BOLETO') return boletoDates(now, order.dueAt).expiresAt;
  if (need.method === 'PIX')
    return after(now, trigger === 'BUYER' ? PIX_LIFETIME.withBuyer : PIX_LIFETIME.unattended);
  return null;
}

/** Step one of a payment: it is written down before any gateway hears of it. Null when the route has run out. */
export async function openAttempt(
  change: Change,
  order: OrderFile,
  collection: Collection,
  position = 0,
): Promise<Attempt | null> {
  const { need, route, card } = collection;
  const account = route.usable[position]?.account;
  if (!account) return null;
  const savedCard = card?.kind === 'saved' ? card.savedCard : null;
  const payment = await change.tx.payment.create({
    data: {
      id: newPaymentId(order),
      merchantId: order.merchantId,
      orderId: order.id,
      attempt: order.payments.length + 1,
      requestKey: collection.requestKey,
      trigger: collection.trigger,
      gatewayAccountId: account.id,
      gateway: account.gateway,
      routing: explainRoute(route, position, need),
      method: need.method,
      status: 'PROCESSING',
      amount: order.total,
      currency: order.currency,
      installments: need.installments,
      saveCard: collection.saveCard && card?.kind === 'new',
      cardForUpsellOnly: collection.cardForUpsellOnly && card?.kind === 'new',
      savedCardId: savedCard?.id,
      cardBrand: savedCard?.brand,
      cardLast4: savedCard?.last4,
      ip: collection.ip ?? savedCard?.ip,
      expiresAt: expiryOf(collection, order, change.now),
      startedAt: change.deps.realNow(),
      nextCheckAt: after(change.now, FIRST_CHECK),
      createdAt: change.now,
    },
  });
  order.payments.push(payment);
  await updateOrder(change, order, { status: 'PROCESSING', method: need.method, gateway: account.gateway });
  return { collection, position, account, order, payment };
}
