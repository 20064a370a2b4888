import { parse, serialize } from 'cookie';

function isSecure(request: Request): boolean {
  return request.url.startsWith('https:');
}

/** The prefix stops a sibling subdomain from planting the cookie. */
function fullName(request: Request, name: string): string {
  return `${isSecure(request) ? '__Host-' : ''}paggo_${name}`;
}

export function readCookie(request: Request, name: string): string | null {
  return parse(request.headers.get('Cookie') ?? '')[fullName(request, name)] || null;
}

/** A `Set-Cookie` value. A lifetime of zero removes the cookie. */
export function writeCookie(request: Request, name: string, value: string, seconds: number): string {
  return serialize(fullName(request, name), value, {
    path: '/',
    httpOnly: true,
    sameSite: 'lax',
    secure: isSecure(request),
    maxAge: seconds,
  });
}
