import type { Locale } from '@paggo/core/vocabulary';
import { runOperation } from '@paggo/ui/operations';
import type { LoaderFunctionArgs } from '@remix-run/node';
import { parse } from 'cookie';
import type { ResultOf, VariablesOf } from 'gql.tada';
import { graphql } from '../graphql.ts';
import { OrderStateFields } from '../payment/order-state.ts';
import { readCookie, writeCookie } from '../shell/cookies.server.ts';
import { notFound } from '../shell/requests.server.ts';
import { isKey } from '../shell/seller.server.ts';

/** Longer than a boleto takes, so that coming back shows the open one. */
const LIFETIME_IN_SECONDS = 7 * 24 * 60 * 60;

const Start = graphql(
  `mutation StartCheckout($input: StartCheckoutInput!) {
    startCheckout(input: $input) {
      __typename
      ... on CheckoutSession {
        id
        draft { email name phone document postalCode street number complement district city state couponCode method }
        order { ...OrderStateFields }
      }
    }
  }`,
  [OrderStateFields],
);
const Resumed = graphql(
  'query ResumedCheckout($token: String!) { resumedCheckout(token: $token) { session { id } } }',
);
const Purchase = graphql(`
  query OwnPurchase($id: ID!) {
    checkoutSession(id: $id) {
      id
      order { id accessKey status product { name } }
      upsellOrders { id accessKey status product { name } }
    }
  }
`);

type Args = Pick<LoaderFunctionArgs, 'request' | 'context'>;
type StartInput = VariablesOf<typeof Start>['input'];
export type Session = Extract<ResultOf<typeof Start>['startCheckout'], { __typename: 'CheckoutSession' }>;
export type OwnPurchase = NonNullable<ResultOf<typeof Purchase>['checkoutSession']>;

/** Every tab of a browser shares one session for a product, and a session has one order. */
export function sessionIdOf(request: Request, productId: string): string | null {
  const id = readCookie(request, `checkout_${productId}`);
  return isKey(id) ? id : null;
}

/** Null forgets the session. */
export function sessionCookie(request: Request, productId: string, sessionId: string | null): string {
  return writeCookie(request, `checkout_${productId}`, sessionId ?? '', sessionId ? LIFETIME_IN_SECONDS : 0);
}

/** Only the page of another site, without its query, which can hold anything. */
function referrerOf({ headers, url }: Request): string | null {
  const referrer = headers.get('Referer');
  if (!referrer || !URL.canParse(referrer)) return null;
  const { protocol, host, pathname } = new URL(referrer);
  return host === new URL(url).host ? null : `${protocol}//${host}${pathname}`;
}

function attributionOf(request: Request): StartInput['attribution'] {
  const query = new URL(request.url).searchParams;
  return {
    utmSource: query.get('utm_source'),
    utmMedium: query.get('utm_medium'),
    utmCampaign: query.get('utm_campaign'),
    utmTerm: query.get('utm_term'),
    utmContent: query.get('utm_content'),
    referrer: referrerOf(request),
  };
}

async function start({ context: { host } }: Args, input: StartInput): Promise<Session> {
  const { startCheckout: session } = await runOperation(host, Start, {
    input: { ...input, country: host.country },
  });
  if (session.__typename !== 'CheckoutSession') throw notFound();
  return session;
}

/** The session of a recovery link, or this browser's, or a new one. */
export async function enterCheckout(args: Args, productId: string, locale: Locale): Promise<Session> {
  const { request, context } = args;
  const token = new URL(request.url).searchParams.get('resume');
  const resumed = isKey(token)
    ? (await runOperation(context.host, Resumed, { token })).resumedCheckout
    : null;
  const continueSessionId = resumed?.session.id ?? sessionIdOf(request, productId);
  const visit = { productId, locale, attribution: attributionOf(request) };
  const session = await start(args, { ...visit, continueSessionId });
  const isSpent = session.order?.status === 'CANCELLED' || session.order?.status === 'REFUNDED';
  return isSpent ? start(args, visit) : session;
}

/**
 * The session to pay, with the language of the page that is paying and the ad cookies as they are now.
 * The page's own session serves a browser that keeps no cookies.
 */
export function sessionToPay(
  args: Args,
  page: { productId: string; sessionId: string; locale: Locale; consent: boolean | null },
): Promise<Session> {
  const { productId, locale, consent } = page;
  const cookies = parse(args.request.headers.get('Cookie') ?? '');
  const adCookie = (name: string): string | undefined => /^fb\.[\w.-]{1,490}$/.exec(cookies[name] ?? '')?.[0];
  return start(args, {
    productId,
    locale,
    continueSessionId: sessionIdOf(args.request, productId) ?? page.sessionId,
    tracking: { consent, fbp: adCookie('_fbp'), fbc: adCookie('_fbc') },
  });
}

/** What this browser has ordered at a product's checkout. */
export async function ownPurchase(
  { request, context }: Args,
  productId: string,
): Promise<OwnPurchase | null> {
  const id = sessionIdOf(request, productId);
  return id ? (await runOperation(context.host, Purchase, { id })).checkoutSession : null;
}

export function ordersOf(purchase: OwnPurchase | null): OwnPurchase['upsellOrders'] {
  return purchase?.order ? [purchase.order, ...purchase.upsellOrders] : [];
}
