import type { BuyerField, Gateway } from './vocabulary.ts';

/** What one account can do with the method and currency of a payment. */
export interface Offer {
  id: string;
  gateway: Gateway;
  priority: number;
  enabled: boolean;
  healthy: boolean;
  /** Null when it does not take the method. */
  limits: { takesCurrency: boolean; minimum: number; maximum: number; buyerFields: BuyerField[] } | null;
  maxInstallments: number;
  savesCards: boolean;
  unattendedCharges: boolean;
}

export interface Need {
  /** Today's amount first, then those of later cycles. */
  amounts: number[];
  installments: number;
  savesCard: boolean;
  unattended: boolean;
  /** The accounts that hold a token for the card. Null when no token is needed, or none is made yet. */
  tokenHolders: string[] | null;
  /** Null before the buyer has typed anything. */
  buyerFields: BuyerField[] | null;
  preferredGateway: Gateway | null;
}

/** In the order they are tested, so a later one means that the account came closer. */
export const OBSTACLES = [
  'disabled',
  'method',
  'currency',
  'no_token',
  'cannot_save_card',
  'no_unattended_charges',
  'below_minimum',
  'above_maximum',
  'installments',
  'buyer_fields',
] as const;
export type Obstacle = (typeof OBSTACLES)[number];

export function missingFields({ limits }: Offer, { buyerFields }: Need): BuyerField[] {
  return limits && buyerFields ? limits.buyerFields.filter((field) => !buyerFields.includes(field)) : [];
}

export function obstacleFor(offer: Offer, need: Need): Obstacle | null {
  const { limits } = offer;
  if (!offer.enabled) return 'disabled';
  if (!limits) return 'method';
  if (!limits.takesCurrency) return 'currency';
  if (need.tokenHolders && !need.tokenHolders.includes(offer.id)) return 'no_token';
  if (need.savesCard && !offer.savesCards) return 'cannot_save_card';
  if (need.unattended && !offer.unattendedCharges) return 'no_unattended_charges';
  if (need.amounts.some((amount) => amount > 0 && amount < limits.minimum)) return 'below_minimum';
  if (need.amounts.some((amount) => amount > limits.maximum)) return 'above_maximum';
  const installmentTooSmall = (need.amounts[0] ?? 0) < limits.minimum * need.installments;
  if (need.installments > 1 && (need.installments > offer.maxInstallments || installmentTooSmall)) {
    return 'installments';
  }
  return missingFields(offer, need).length > 0 ? 'buyer_fields' : null;
}

export interface Route<Candidate extends Offer> {
  /** In the order to try them. */
  usable: Candidate[];
  passedOver: { offer: Candidate; obstacle: Obstacle }[];
}

/** Healthy accounts first, then the preferred gateway, then priority. An unhealthy one is a last resort. */
export function route<Candidate extends Offer>(offers: readonly Candidate[], need: Need): Route<Candidate> {
  const preferred = (offer: Offer): number => Number(offer.gateway === need.preferredGateway);
  const ranked = offers.toSorted(
    (a, b) =>
      Number(b.healthy) - Number(a.healthy) ||
      preferred(b) - preferred(a) ||
      a.priority - b.priority ||
      a.id.localeCompare(b.id),
  );
  const result: Route<Candidate> = { usable: [], passedOver: [] };
  for (const offer of ranked) {
    const obstacle = obstacleFor(offer, need);
    if (obstacle) result.passedOver.push({ offer, obstacle });
    else result.usable.push(offer);
  }
  return result;
}

export const CHOICES = ['priority', 'preferred', 'healthier', 'failover', 'last_resort'] as const;
export const WAITS = ['already_tried', 'unhealthy', 'lower_priority'] as const;

export type RoutingNote = {
  accountId: string;
  chosen: boolean;
  reason: Obstacle | (typeof CHOICES)[number] | (typeof WAITS)[number];
};

/** Why the account at `position` takes this attempt, and why each other one does not. */
export function explainRoute(
  { usable, passedOver }: Route<Offer>,
  position: number,
  need: Need,
): RoutingNote[] {
  const reasonFor = (offer: Offer, index: number): RoutingNote['reason'] => {
    if (index < position) return 'already_tried';
    if (index > position) return offer.healthy ? 'lower_priority' : 'unhealthy';
    if (position > 0) return 'failover';
    if (!offer.healthy) return 'last_resort';
    if (offer.gateway === need.preferredGateway) return 'preferred';
    const displaced = (other: Offer): boolean =>
      !other.healthy && (other.priority < offer.priority || other.gateway === need.preferredGateway);
    return usable.some(displaced) ? 'healthier' : 'priority';
  };
  return [
    ...usable.map((offer, index) => ({
      accountId: offer.id,
      chosen: index === position,
      reason: reasonFor(offer, index),
    })),
    ...passedOver.map(({ offer, obstacle }) => ({ accountId: offer.id, chosen: false, reason: obstacle })),
  ];
}
