import { createHash } from 'node:crypto';

const STRICT: Record<string, string[]> = {
  'default-src': [],
  'script-src': ["'self'"],
  'style-src': ["'self'"],
  'img-src': ["'self'", 'data:'],
  'connect-src': ["'self'"],
  'form-action': ["'self'"],
  'base-uri': [],
  'frame-ancestors': [],
};

/** One page's security headers. Its Content-Security-Policy allows only what its components asked for. */
export class Policy {
  readonly #sources = new Map(Object.entries(STRICT).map(([name, sources]) => [name, new Set(sources)]));

  allow(directive: string, ...sources: string[]): void {
    this.#sources.set(directive, new Set([...(this.#sources.get(directive) ?? []), ...sources]));
  }

  allowInline(directive: 'style-src' | 'script-src', text: string): void {
    this.allow(directive, `'sha256-${createHash('sha256').update(text).digest('base64')}'`);
  }

  headers(url: URL): Record<string, string> {
    const directives = [...this.#sources].map(
      ([name, sources]) => `${name} ${[...sources].join(' ') || "'none'"}`,
    );
    return {
      'Content-Security-Policy': directives.join('; '),
      'Cache-Control': 'no-store',
      // An order's address is its key, so no path is passed on.
      'Referrer-Policy': 'strict-origin',
      'X-Content-Type-Options': 'nosniff',
      'Cross-Origin-Opener-Policy': 'same-origin-allow-popups',
      'Permissions-Policy': 'camera=(), microphone=(), geolocation=()',
      ...(url.protocol === 'https:' && { 'Strict-Transport-Security': 'max-age=31536000' }),
    };
  }
}
