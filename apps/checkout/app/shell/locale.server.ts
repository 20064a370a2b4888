import { pickLocale } from '@paggo/core/locale';
import type { Locale } from '@paggo/core/vocabulary';
import { readCookie, writeCookie } from './cookies.server.ts';

const YEAR_IN_SECONDS = 365 * 24 * 60 * 60;

function askedFor(request: Request): string | null {
  return new URL(request.url).searchParams.get('lang');
}

/** The buyer's own choice (`?lang=`, now or earlier), then their browser's languages, then the seller's. */
export function localeOf(request: Request, sellerLocale?: Locale): Locale {
  const browser = request.headers.get('Accept-Language');
  return pickLocale(askedFor(request), readCookie(request, 'lang'), browser, sellerLocale);
}

/** Remembers a `?lang=` for the pages that follow. */
export function localeCookie(request: Request): string | null {
  return askedFor(request) ? writeCookie(request, 'lang', localeOf(request), YEAR_IN_SECONDS) : null;
}
