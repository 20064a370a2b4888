import type { AppLoadContext, EntryContext } from '@remix-run/node';
import { RemixServer } from '@remix-run/react';
import { renderToString } from 'react-dom/server';
import { localeCookie, localeOf } from './shell/locale.server.ts';
import { Policy } from './shell/policy.server.ts';
import { VisitContext } from './shell/visit.ts';

export default function handleRequest(
  request: Request,
  status: number,
  headers: Headers,
  remix: EntryContext,
  { host }: AppLoadContext,
): Response {
  const url = new URL(request.url);
  const policy = new Policy();
  const html = renderToString(
    <VisitContext.Provider
      value={{ url, locale: localeOf(request), sandbox: host.mode === 'sandbox', policy }}
    >
      {/* Nothing hydrates, so loader data is not streamed to the browser. */}
      <RemixServer context={{ ...remix, serverHandoffStream: undefined }} url={url} />
    </VisitContext.Provider>,
  );
  for (const [name, value] of Object.entries(policy.headers(url))) headers.set(name, value);
  const cookie = localeCookie(request);
  if (cookie) headers.append('Set-Cookie', cookie);
  headers.set('Content-Type', 'text/html; charset=utf-8');
  return new Response(`<!DOCTYPE html>${html}`, { status, headers });
}
