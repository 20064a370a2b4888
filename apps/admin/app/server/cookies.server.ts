import { pickLocale } from '@paggo/core/locale';
import { type Cookie, createCookie } from '@remix-run/node';
import type { Language } from '../language/texts.ts';
import { isSecure } from './security.server.ts';

const YEAR_IN_SECONDS = 365 * 24 * 60 * 60;

/** The path is the root because the dashboard's data is at /admin.data, which is not under /admin/. */
function cookieFor(request: Request, name: string): Cookie {
  const secure = isSecure(request);
  return createCookie(`${secure ? '__Host-' : ''}${name}`, {
    httpOnly: true,
    sameSite: 'lax',
    path: '/',
    secure,
  });
}

function textCookie(name: string): {
  read(request: Request): Promise<string | null>;
  /** Gives the headers that store it, or that remove it when the text is null. */
  write(request: Request, text: string | null): Promise<{ 'Set-Cookie': string }>;
} {
  return {
    async read(request) {
      const value: unknown = await cookieFor(request, name).parse(request.headers.get('Cookie'));
      return typeof value === 'string' && value ? value : null;
    },
    async write(request, text) {
      const maxAge = text === null ? 0 : YEAR_IN_SECONDS;
      return { 'Set-Cookie': await cookieFor(request, name).serialize(text ?? '', { maxAge }) };
    },
  };
}

/** Holds the sign-in token. The API decides when that expires. */
export const sessionCookie = textCookie('paggo_admin');
export const languageCookie = textCookie('paggo_admin_language');

export async function languageOf(request: Request): Promise<Language> {
  const locale = pickLocale(await languageCookie.read(request), request.headers.get('Accept-Language'));
  return locale === 'pt' ? 'pt' : 'en';
}
