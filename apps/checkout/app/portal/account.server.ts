import { isReturnPath } from '@paggo/core/buyer/return-path';
import type { Locale } from '@paggo/core/vocabulary';
import { runOperation } from '@paggo/ui/operations';
import { type LoaderFunctionArgs, redirect } from '@remix-run/node';
import type { TadaDocumentNode } from 'gql.tada';
import { graphql } from '../graphql.ts';
import { buyerToken } from '../shell/buyer-session.server.ts';
import { localeOf } from '../shell/locale.server.ts';
import { notFound } from '../shell/requests.server.ts';
import { isKey, sellerById, sellerOfDomain } from '../shell/seller.server.ts';
import type { Seller } from '../shell/seller.ts';
import { inPortal } from './paths.ts';

const BuyerQuery = graphql('query PortalBuyer { signedInBuyer { id name email locale } }');

export type RouteArgs = Pick<LoaderFunctionArgs, 'request' | 'context' | 'params'>;

/** What every page of the portal shows. */
export interface Account {
  seller: Seller;
  buyer: { name: string; email: string };
  locale: Locale;
}

export interface SignedIn {
  account: Account;
  token: string;
  /** Runs an operation as this buyer. */
  run<Result, Variables extends Record<string, unknown>>(
    document: TadaDocumentNode<Result, Variables>,
    variables: NoInfer<Variables>,
  ): Promise<Result>;
}

export function queryOf(request: Request): URLSearchParams {
  return new URL(request.url).searchParams;
}

/** The owner of the domain, or else the seller in the address. Null when neither says. */
export async function sellerOfPage({ request, context: { host } }: RouteArgs): Promise<Seller | null> {
  const id = queryOf(request).get('seller');
  const seller = (await sellerOfDomain(host, request)) ?? (await sellerById(host, id));
  if (id && seller?.id !== id) throw notFound();
  return seller;
}

/** The page to go on to after signing in. */
export function nextPath(request: Request): string | null {
  const next = queryOf(request).get('next');
  return next && isReturnPath(next) ? next : null;
}

export function onwardAddress(request: Request, seller: Pick<Seller, 'id'>): string {
  const next = nextPath(request) ?? '/my';
  return inPortal(next.startsWith('/my') ? seller : null, next);
}

export async function findSignedIn(
  { request, context }: RouteArgs,
  seller: Seller,
): Promise<SignedIn | null> {
  const token = buyerToken(request, seller.id);
  const buyer = token && (await runOperation(context.host, BuyerQuery, {}, token)).signedInBuyer;
  if (!token || !buyer) return null;
  return {
    account: { seller, buyer, locale: localeOf(request, buyer.locale) },
    token,
    run: (document, variables) => runOperation(context.host, document, variables, token),
  };
}

/** Sends anyone else to sign in, and from there back to the page that they wanted. */
export async function requireSignedIn(args: RouteArgs): Promise<SignedIn> {
  const seller = await sellerOfPage(args);
  const signedIn = seller && (await findSignedIn(args, seller));
  if (signedIn) return signedIn;
  const { pathname, searchParams } = new URL(args.request.url);
  const next = args.request.method === 'GET' && pathname !== '/my' ? pathname : null;
  throw redirect(inPortal(seller, '/my/sign-in', { next, lang: searchParams.get('lang') }));
}

export function idInPath({ params }: RouteArgs, name = 'id'): string {
  const id = params[name];
  if (!isKey(id)) throw notFound();
  return id;
}

export function found<Value>(value: Value | null | undefined): Value {
  if (value === null || value === undefined) throw notFound();
  return value;
}

/** The loader of an address that only takes posts. */
export async function goHome(args: RouteArgs): Promise<Response> {
  return redirect(inPortal(await sellerOfPage(args), '/my'));
}
