import { redirect } from '@remix-run/node';
import { graphql } from '../graphql.ts';
import { findSignedIn, found, type RouteArgs, sellerOfPage } from '../portal/account.server.ts';
import { inPortal } from '../portal/paths.ts';
import { signOutCookie } from '../shell/buyer-session.server.ts';
import { readForm } from '../shell/requests.server.ts';

export { goHome as loader } from '../portal/account.server.ts';

const Leave = graphql('mutation LeavePortal { leavePortal }');

export async function action(args: RouteArgs): Promise<Response> {
  await readForm(args.request);
  const seller = found(await sellerOfPage(args));
  await (await findSignedIn(args, seller))?.run(Leave, {});
  return redirect(inPortal(seller, '/my/sign-in', { after: 'sign-out' }), {
    status: 303,
    headers: { 'Set-Cookie': signOutCookie(args.request, seller.id) },
  });
}
