import { type Need, obstacleFor } from '@paggo/core/routing';
import { type BuyerField, PAYMENT_METHODS } from '@paggo/core/vocabulary';
import type { GatewayAccount, Merchant, PaymentMethod, SavedCard } from '@paggo/db';
import type { BrowserConfig } from '@paggo/gateways/port';
import type { Actor } from '../accounts/actor.ts';
import { configOf } from '../gateways/connection.ts';
import {
  type AccountOffer,
  type PaymentNeed,
  refusalOfRoute,
  routableAccounts,
  routePayment,
} from '../gateways/routing.ts';
import { findSavedCard, type SavedCardSource, tokenHolders } from '../payments/card-source.ts';
import { merchantNow } from '../platform/clock.ts';
import type { Deps } from '../platform/deps.ts';
import type { Refusal } from '../platform/refusal.ts';

const MOST_SAVED_CARDS = 5;

/** A payment that is about to be asked for. */
export interface Demand extends Pick<PaymentNeed, 'currency' | 'amounts' | 'preferredGateway'> {
  methods: readonly PaymentMethod[];
  maxInstallments: number;
  /** Later cycles depend on a new card. */
  savesCard: boolean;
  /** Whose saved cards to offer. */
  customerId: string | null;
  /** What is on record of the buyer. It need not be typed again, except as a new card's billing details. */
  knownFields: BuyerField[];
}

export interface AccountOption {
  account: GatewayAccount;
  buyerFields: BuyerField[];
  maxInstallments: number;
  savesCards: boolean;
}

export interface WayToPay {
  method: PaymentMethod;
  savedCard: SavedCard | null;
  /** In the order that they would be tried. */
  accounts: AccountOption[];
}

export interface PaymentOptions {
  ways: WayToPay[];
  /** Why there is no way. */
  refusal: Refusal | null;
  /** With those that another total would bring in. */
  cardAccounts: GatewayAccount[];
}

/** The signed-in buyer's id, if they are this merchant's customer. */
export function buyerAt(merchantId: string, actor: Actor | null): string | null {
  return actor?.kind === 'buyer' && actor.merchant.id === merchantId ? actor.customerId : null;
}

export function browserConfigOf(deps: Deps, account: GatewayAccount): BrowserConfig {
  return deps.gateways[account.gateway].browserConfig(configOf(deps, account));
}

async function chargeableCards(
  deps: Deps,
  merchant: Merchant,
  customerId: string,
): Promise<SavedCardSource[]> {
  const source = { tx: deps.db, now: merchantNow(deps, merchant) };
  const saved = await deps.db.savedCard.findMany({
    where: { customerId, removedAt: null, blockedAt: null },
    orderBy: { id: 'desc' },
    take: MOST_SAVED_CARDS,
  });
  const cards = await Promise.all(saved.map(({ id }) => findSavedCard(source, customerId, id)));
  return cards.flatMap((card) => (card && card.triesLeft > 0 ? [card] : []));
}

function mostInstallments(offer: AccountOffer, need: Need, limit: number): number {
  let installments = limit;
  while (installments > 1 && obstacleFor(offer, { ...need, installments })) installments--;
  return installments;
}

/** What a payment form can offer, by the same routing that the payment will take. */
export async function paymentOptions(
  deps: Deps,
  merchant: Merchant,
  demand: Demand,
): Promise<PaymentOptions> {
  const { currency, amounts, preferredGateway, customerId } = demand;
  const methods = PAYMENT_METHODS.filter((method) => demand.methods.includes(method));
  const [accounts, cards] = await Promise.all([
    routableAccounts(deps.db, merchant.id),
    customerId && methods.includes('CARD') ? chargeableCards(deps, merchant, customerId) : [],
  ]);
  const choices = [
    ...cards.map((card) => ({ method: 'CARD' as const, card })),
    ...methods.map((method) => ({ method, card: null })),
  ];

  const routed = choices.map(({ method, card }) => {
    const isNewCard = method === 'CARD' && !card;
    const need: PaymentNeed = {
      ...{ method, currency, amounts, preferredGateway },
      installments: 1,
      savesCard: isNewCard && demand.savesCard,
      unattended: false,
      tokenHolders: card && tokenHolders(card),
      buyerFields: null,
    };
    const route = routePayment(deps, accounts, need);
    const options = route.usable.map((offer) => ({
      account: offer.account,
      buyerFields: (offer.limits?.buyerFields ?? []).filter(
        (field) => isNewCard || !demand.knownFields.includes(field),
      ),
      maxInstallments: mostInstallments(offer, need, method === 'CARD' ? demand.maxInstallments : 1),
      savesCards: offer.savesCards,
    }));
    return { need, route, isNewCard, way: { method, savedCard: card?.savedCard ?? null, accounts: options } };
  });

  const ways = routed.map(({ way }) => way).filter((way) => way.accounts.length > 0);
  const first = routed.find(({ way }) => !way.savedCard);
  const cardRoute = routed.find(({ isNewCard }) => isNewCard)?.route;
  const outOfRange = cardRoute?.passedOver.filter(
    ({ obstacle }) => obstacle === 'below_minimum' || obstacle === 'above_maximum',
  );
  return {
    ways,
    refusal: first && ways.length === 0 ? refusalOfRoute(deps, first.route, first.need) : null,
    cardAccounts: [...(cardRoute?.usable ?? []), ...(outOfRange ?? []).map(({ offer }) => offer)].map(
      ({ account }) => account,
    ),
  };
}
