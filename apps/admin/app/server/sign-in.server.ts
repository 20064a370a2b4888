import { redirect } from '@remix-run/node';
import { sessionCookie } from './cookies.server.ts';

/** Stores the token, and goes on to the page that the visitor wanted, if that is one of ours. */
export async function enter(request: Request, token: string): Promise<Response> {
  const next = new URL(request.url).searchParams.get('next') ?? '';
  const isOwnPage = /^\/[\w-]+(\/[\w-]+)*(\?[!-~]*)?$/.test(next);
  return redirect(isOwnPage ? next : '/', { headers: await sessionCookie.write(request, token) });
}
