export type PaymentStatus =
  'PROCESSING' | 'PENDING' | 'APPROVED' | 'DECLINED' | 'UNAVAILABLE' | 'UNKNOWN' | 'EXPIRED' | 'CANCELLED';

export type OrderStatus =
  'PENDING' | 'PROCESSING' | 'APPROVED' | 'DECLINED' | 'REFUNDED' | 'CANCELLED' | 'EXPIRED';

export type SubscriptionStatus = 'TRIALING' | 'ACTIVE' | 'PAST_DUE' | 'PAUSED' | 'CANCELLED' | 'EXPIRED';

export type StateTable<State extends string> = Record<State, readonly State[]>;

/** Every ended attempt can still be approved: money that arrives late is always recorded. */
export const PAYMENT_MOVES: StateTable<PaymentStatus> = {
  PROCESSING: ['APPROVED', 'PENDING', 'DECLINED', 'UNAVAILABLE', 'UNKNOWN', 'EXPIRED', 'CANCELLED'],
  UNKNOWN: ['APPROVED', 'PENDING', 'DECLINED', 'UNAVAILABLE', 'EXPIRED', 'CANCELLED'],
  PENDING: ['APPROVED', 'DECLINED', 'UNAVAILABLE', 'EXPIRED', 'CANCELLED'],
  DECLINED: ['APPROVED'],
  UNAVAILABLE: ['APPROVED'],
  EXPIRED: ['APPROVED'],
  CANCELLED: ['APPROVED'],
  APPROVED: [],
};

export const SUBSCRIPTION_MOVES: StateTable<SubscriptionStatus> = {
  TRIALING: ['ACTIVE', 'PAST_DUE', 'PAUSED', 'CANCELLED'],
  ACTIVE: ['PAST_DUE', 'PAUSED', 'CANCELLED', 'EXPIRED'],
  PAST_DUE: ['ACTIVE', 'PAUSED', 'CANCELLED'],
  PAUSED: ['TRIALING', 'ACTIVE', 'CANCELLED', 'EXPIRED'],
  CANCELLED: [],
  EXPIRED: [],
};

export function canMove<State extends string>(table: StateTable<State>, from: State, to: State): boolean {
  return table[from].includes(to);
}

export const LIVE_STATUSES: SubscriptionStatus[] = ['TRIALING', 'ACTIVE', 'PAST_DUE', 'PAUSED'];

export function hasEnded(status: SubscriptionStatus): boolean {
  return !LIVE_STATUSES.includes(status);
}

/** Still waiting for its money. */
export function isPayable(status: OrderStatus): boolean {
  return status !== 'APPROVED' && status !== 'REFUNDED' && status !== 'CANCELLED';
}

interface AttemptState {
  status: PaymentStatus;
  method: string;
}

/** It may take money with no further act of the buyer's, so no other attempt may start. */
export function isInFlight({ status, method }: AttemptState): boolean {
  return status === 'PROCESSING' || status === 'UNKNOWN' || (status === 'PENDING' && method === 'CARD');
}

export function isOpen(attempt: AttemptState): boolean {
  return attempt.status === 'PENDING' || isInFlight(attempt);
}

/** The status of a payable order, from its attempts, oldest first. */
export function unpaidStatus(attempts: readonly AttemptState[], isRenewal: boolean): OrderStatus {
  if (attempts.some(({ status }) => status === 'PROCESSING' || status === 'UNKNOWN')) return 'PROCESSING';
  const last = attempts.at(-1)?.status;
  if (last === 'DECLINED') return 'DECLINED';
  // A renewal stays due through an outage or a lapsed code.
  if (isRenewal || last === undefined) return 'PENDING';
  if (last === 'UNAVAILABLE') return 'DECLINED';
  return attempts.some(isOpen) ? 'PENDING' : 'EXPIRED';
}
