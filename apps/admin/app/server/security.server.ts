import type { Host } from '@paggo/ui/host';

export function isSecure(request: Request): boolean {
  return new URL(request.url).protocol === 'https:';
}

export function setSecurityHeaders(headers: Headers, request: Request): void {
  headers.set('Cache-Control', 'no-store');
  headers.set('X-Content-Type-Options', 'nosniff');
  headers.set('X-Frame-Options', 'DENY');
  headers.set('X-Robots-Tag', 'noindex');
  headers.set('Referrer-Policy', 'same-origin');
  headers.set('Cross-Origin-Opener-Policy', 'same-origin');
  headers.set('Permissions-Policy', 'camera=(), microphone=(), geolocation=(), payment=()');
  if (isSecure(request)) headers.set('Strict-Transport-Security', 'max-age=31536000');
}

export function setContentPolicy(headers: Headers, host: Host, nonce: string): void {
  const policy = [
    "default-src 'self'",
    `script-src 'self' 'nonce-${nonce}'`,
    // Charts, dialogs and dragging position their elements with inline styles.
    "style-src 'self' 'unsafe-inline'",
    `img-src 'self' data: blob: ${host.publicUrl}`,
    "font-src 'self' data:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ];
  headers.set('Content-Security-Policy', policy.join('; '));
}

/** Guards against cross-site request forgery: browsers name the sending page's origin on every POST. */
export function requireOwnOrigin(request: Request): void {
  if (request.headers.get('Origin') !== new URL(request.url).origin) {
    throw new Response('This request did not come from the admin.', { status: 403 });
  }
}
