import { type ActionFunctionArgs, redirect } from '@remix-run/node';
import { graphql } from '../graphql.ts';
import { apiFor } from '../server/api.server.ts';
import { sessionCookie } from '../server/cookies.server.ts';
import { requireOwnOrigin } from '../server/security.server.ts';

const SIGN_OUT = graphql('mutation SignOut { signOut { id } }');

export function loader(): Response {
  return redirect('/');
}

export async function action(args: ActionFunctionArgs): Promise<Response> {
  requireOwnOrigin(args.request);
  await apiFor(args)(SIGN_OUT, {});
  return redirect('/sign-in', { headers: await sessionCookie.write(args.request, null) });
}
