import { readCookie, writeCookie } from './cookies.server.ts';

// Sellers can share one origin, so a buyer has a cookie for each.
const cookieName = (sellerId: string): string => `buyer_${sellerId}`;

/** The token to hand to `runOperation`. It may have expired or been revoked. */
export function buyerToken(request: Request, sellerId: string): string | null {
  return readCookie(request, cookieName(sellerId));
}

export function signInCookie(request: Request, sellerId: string, token: string, expiresAt: Date): string {
  const seconds = Math.floor((expiresAt.getTime() - Date.now()) / 1000);
  return writeCookie(request, cookieName(sellerId), token, seconds);
}

export function signOutCookie(request: Request, sellerId: string): string {
  return writeCookie(request, cookieName(sellerId), '', 0);
}
