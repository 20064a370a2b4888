import type { Merchant, Role, User } from '@paggo/db';

export const SCOPES = [
  'catalog:read',
  'catalog:write',
  'orders:read',
  'orders:write',
  'subscriptions:read',
  'subscriptions:write',
  'customers:read',
  'customers:write',
  'access:read',
  'reports:read',
  'gateways:read',
  'gateways:write',
  'webhooks:read',
  'webhooks:write',
  'settings:read',
  'settings:write',
  'team:read',
  'team:write',
  'sandbox:write',
] as const;
export type Scope = (typeof SCOPES)[number];

/** Staff cannot change where the money goes, or who has access. */
const OWNER_ONLY: Scope[] = ['gateways:write', 'team:write'];

export const ROLE_SCOPES: Record<Role, readonly Scope[]> = {
  OWNER: SCOPES,
  STAFF: SCOPES.filter((scope) => !OWNER_ONLY.includes(scope)),
  READ_ONLY: SCOPES.filter((scope) => scope.endsWith(':read')),
};

export interface UserActor {
  kind: 'user';
  merchant: Merchant;
  scopes: readonly Scope[];
  user: User;
  sessionId: string;
}

export interface ApiKeyActor {
  kind: 'apiKey';
  merchant: Merchant;
  scopes: readonly Scope[];
  apiKey: { id: string; name: string };
}

export interface BuyerActor {
  kind: 'buyer';
  merchant: Merchant;
  customerId: string;
  sessionId: string;
}

export type MerchantActor = UserActor | ApiKeyActor;
export type Actor = MerchantActor | BuyerActor;

export function can(actor: Actor | null, scope: Scope): boolean {
  return actor !== null && actor.kind !== 'buyer' && actor.scopes.includes(scope);
}

/**
 * The one home of tenant scoping: spread it into the `where` of every look-up by a caller's id.
 * A buyer is also held to their own records, so a model without `customerId` refuses a buyer outright.
 */
export function ownedBy(actor: Actor): { merchantId: string; customerId?: string } {
  const merchantId = actor.merchant.id;
  return actor.kind === 'buyer' ? { merchantId, customerId: actor.customerId } : { merchantId };
}
