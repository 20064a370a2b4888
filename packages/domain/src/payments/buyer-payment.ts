import { BRASILIA, boletoDates } from '@paggo/core/brazil/deadlines';
import { after, dateIn, MINUTE } from '@paggo/core/calendar';
import { isInFlight } from '@paggo/core/states';
import { type BuyerField, PAYMENT_METHODS } from '@paggo/core/vocabulary';
import type { Gateway, GatewayAccount, Payment } from '@paggo/db';
import { z } from 'zod';
import type { Actor } from '../accounts/actor.ts';
import { type PaymentNeed, refusalOfRoute, routePayment } from '../gateways/routing.ts';
import { fulfilOrder } from '../orders/fulfil-order.ts';
import type { OrderFile } from '../orders/order-file.ts';
import { withdrawPayment } from '../orders/unpaid-order.ts';
import type { Change } from '../platform/change.ts';
import type { Deps } from '../platform/deps.ts';
import { id, idempotencyKey, line, optional } from '../platform/input.ts';
import { notFound, refuseField } from '../platform/refusal.ts';
import { type Attempt, openAttempt } from './attempt.ts';
import { type CardSource, findSavedCard, tokenHolders } from './card-source.ts';
import { actionOf } from './payment-ref.ts';
import { abandonChallenge } from './watch-payment.ts';

/** A code with less time left than this is replaced, not shown again. */
const TIME_TO_PAY = 5 * MINUTE;

export const cardTokensInput = z
  .array(z.object({ gatewayAccountId: id, token: line(4000), brand: optional(line(40)) }))
  .max(20, 'Send at most 20 card tokens.');

export const paymentFields = {
  idempotencyKey,
  method: z.enum(PAYMENT_METHODS),
  cardTokens: optional(cardTokensInput),
  savedCardId: optional(id),
};
export type PaymentChoice = z.output<z.ZodObject<typeof paymentFields>>;

export interface Payer {
  ip: string;
  actor: Actor | null;
}

/** This request was made before, or another attempt may still take money. */
export function mustWait(order: OrderFile, requestKey: string): boolean {
  return order.payments.some((payment) => payment.requestKey === requestKey || isInFlight(payment));
}

/** A buyer who tries again has walked away from their 3-D Secure challenge, so it is ended first. */
export async function clearWayForAttempt(
  deps: Deps,
  payments: Pick<Payment, 'id' | 'requestKey' | 'status' | 'action'>[],
  requestKey: string,
): Promise<void> {
  if (payments.some((payment) => payment.requestKey === requestKey)) return;
  const challenged = payments.find(
    (payment) => payment.status === 'PENDING' && actionOf(payment)?.type === 'challenge',
  );
  if (challenged) await abandonChallenge(deps, challenged.id);
}

async function chosenCard(
  change: Change,
  order: OrderFile,
  choice: PaymentChoice,
  { actor }: Payer,
): Promise<CardSource | null> {
  if (choice.method !== 'CARD') return null;
  if (!choice.savedCardId) return { kind: 'new', tokens: choice.cardTokens ?? [] };
  // Knowing an e-mail address or an order's link unlocks no card.
  const signedIn = actor?.kind === 'buyer' && actor.customerId === order.customerId;
  const card = signedIn ? await findSavedCard(change, order.customerId, choice.savedCardId) : null;
  if (!card) throw notFound('savedCardId', 'saved card');
  if (card.triesLeft === 0)
    throw refuseField('CARD_BLOCKED', 'savedCardId', 'This card cannot be tried now. Use another.');
  return card;
}

/** True when the order already has a code of this kind with time left. Stale ones are withdrawn. */
async function hasPayableCode(
  change: Change,
  order: OrderFile,
  method: PaymentChoice['method'],
): Promise<boolean> {
  for (const payment of order.payments) {
    if (payment.status !== 'PENDING' || payment.method !== method) continue;
    // A boleto past its due date can no longer be paid, but it stays open: a payment made in time may still show.
    if (
      method === 'BOLETO' &&
      boletoDates(payment.createdAt, order.dueAt).dueDate < dateIn(change.now, BRASILIA)
    )
      continue;
    if (!payment.expiresAt || payment.expiresAt > after(change.now, TIME_TO_PAY)) return true;
    await withdrawPayment(change, order, payment);
  }
  return false;
}

export interface Requirements {
  accounts: GatewayAccount[];
  amounts: number[];
  installments: number;
  /** Later cycles depend on the card. */
  savesCard: boolean;
  /** The buyer would like the card kept, where the gateway can. */
  offersToSaveCard: boolean;
  /** A one-click offer follows, which needs the card for a while even if it is not kept. */
  upsellFollows?: boolean;
  buyerFields: BuyerField[];
  preferredGateway: Gateway | null;
}

/** Opens the first attempt of a buyer's request. Null when no gateway need be called. */
export async function startBuyerPayment(
  change: Change,
  order: OrderFile,
  choice: PaymentChoice,
  payer: Payer,
  requirements: Requirements,
): Promise<Attempt | null> {
  const card = await chosenCard(change, order, choice, payer);
  return startPaymentWith(change, order, { ...choice, card, ip: payer.ip }, requirements);
}

export interface Means extends Pick<PaymentChoice, 'method' | 'idempotencyKey'> {
  card: CardSource | null;
  ip: string | null;
  /** The merchant asked for this charge, with the buyer away. */
  unattended?: boolean;
}

/** For callers that have made sure of their right to use the card. */
export async function startPaymentWith(
  change: Change,
  order: OrderFile,
  { method, idempotencyKey, card, ip, unattended = false }: Means,
  requirements: Requirements,
): Promise<Attempt | null> {
  const { accounts, offersToSaveCard, upsellFollows = false, ...demands } = requirements;
  const need: PaymentNeed = {
    ...demands,
    method,
    currency: order.currency,
    savesCard: demands.savesCard && card?.kind === 'new',
    unattended,
    tokenHolders: card && tokenHolders(card),
  };
  const route = routePayment(change.deps, accounts, need);
  const needsGateway = need.savesCard || need.amounts.some((amount) => amount > 0);
  if (needsGateway && route.usable.length === 0) throw refusalOfRoute(change.deps, route, need);

  if (order.total === 0n && !need.savesCard) {
    const savedCardId = card?.kind === 'saved' ? card.savedCard.id : null;
    await fulfilOrder(change, order, { payment: null, method, savedCardId });
    return null;
  }
  if (method !== 'CARD' && (await hasPayableCode(change, order, method))) {
    await showCodeAgain(change, order, method);
    return null;
  }
  const keepsCard = need.savesCard || offersToSaveCard;
  return openAttempt(change, order, {
    requestKey: idempotencyKey,
    trigger: 'BUYER',
    need,
    route,
    card,
    saveCard: keepsCard || upsellFollows,
    cardForUpsellOnly: upsellFollows && !keepsCard,
    ip,
  });
}

/** After a declined card, going back to an open code makes the order wait for that again. */
async function showCodeAgain(
  change: Change,
  order: OrderFile,
  method: PaymentChoice['method'],
): Promise<void> {
  await change.tx.order.updateMany({ where: { id: order.id }, data: { status: 'PENDING', method } });
}
