import type { Seller } from '../shell/seller.ts';

type Query = Record<string, string | null | undefined>;

/** Sellers can share an origin, so every address of the portal names its seller. */
export function inPortal(seller: Pick<Seller, 'id'> | null, path: string, query: Query = {}): string {
  const given = Object.entries({ seller: seller?.id, ...query }).flatMap(([name, value]) =>
    value ? [[name, value]] : [],
  );
  return given.length > 0 ? `${path}?${new URLSearchParams(given)}` : path;
}

export function subscriptionPath(subscription: { id: string }, page = ''): string {
  return `/my/subscriptions/${subscription.id}${page}`;
}

export function receiptPath(order: { id: string }, page = ''): string {
  return `/my/orders/${order.id}${page}`;
}

export function orderPagePath(order: { accessKey: string }): string {
  return `/o/${order.accessKey}`;
}
