import type { Locale } from '@paggo/core/vocabulary';
import { runOperation } from '@paggo/ui/operations';
import { redirect } from '@remix-run/node';
import { useLoaderData } from '@remix-run/react';
import { KeyRound } from 'lucide-react';
import type { ReactNode } from 'react';
import { graphql } from '../graphql.ts';
import {
  found,
  nextPath,
  onwardAddress,
  queryOf,
  type RouteArgs,
  sellerOfPage,
} from '../portal/account.server.ts';
import { inPortal } from '../portal/paths.ts';
import { signInCookie } from '../shell/buyer-session.server.ts';
import { Column } from '../shell/frame.tsx';
import { localeOf } from '../shell/locale.server.ts';
import { Outcome } from '../shell/outcome.tsx';
import { Page } from '../shell/page.tsx';
import { readForm } from '../shell/requests.server.ts';
import type { Seller } from '../shell/seller.ts';
import { defineWords } from '../shell/words.ts';

const WORDS = defineWords({
  en: {
    title: 'You are almost in',
    text: (seller: string) => `Continue to your account with ${seller}.`,
    enter: 'Continue',
  },
  pt: { title: 'Falta pouco', text: (seller) => `Continue para sua conta em ${seller}.`, enter: 'Continuar' },
  es: { title: 'Ya casi estás', text: (seller) => `Continúa a tu cuenta en ${seller}.`, enter: 'Continuar' },
});

const Redeem = graphql(`
  mutation RedeemPortalLink($token: String!) {
    redeemPortalLink(input: { token: $token }) {
      __typename
      ... on BuyerSignIn { token expiresAt sellerId }
    }
  }
`);

/** Mail scanners open every link, so opening this one spends nothing. Only the button does. */
export async function loader(args: RouteArgs): Promise<{ seller: Seller; locale: Locale }> {
  const seller = found(await sellerOfPage(args));
  return { seller, locale: localeOf(args.request, seller.locale) };
}

export async function action(args: RouteArgs): Promise<Response> {
  const { request, context } = args;
  await readForm(request);
  const seller = found(await sellerOfPage(args));
  const token = queryOf(request).get('token') ?? '';
  const { redeemPortalLink: session } = await runOperation(context.host, Redeem, { token });
  if (session.__typename !== 'BuyerSignIn')
    return redirect(inPortal(seller, '/my/sign-in', { next: nextPath(request), after: 'expired' }), 303);
  const cookie = signInCookie(request, session.sellerId, session.token, new Date(session.expiresAt));
  return redirect(onwardAddress(request, { id: session.sellerId }), {
    status: 303,
    headers: { 'Set-Cookie': cookie },
  });
}

export default function Enter(): ReactNode {
  const { seller, locale } = useLoaderData<typeof loader>();
  const words = WORDS[locale];
  return (
    <Page title={words.title} locale={locale} seller={seller}>
      <Column seller={seller}>
        <form method="post" className="card">
          <Outcome icon={KeyRound} tone="info" title={words.title}>
            <p>{words.text(seller.name)}</p>
          </Outcome>
          <button type="submit" className="button block">
            {words.enter}
          </button>
        </form>
      </Column>
    </Page>
  );
}
