import type { Locale } from '@paggo/core/vocabulary';
import { type ActionFunctionArgs, data, type LoaderFunctionArgs, redirect } from '@remix-run/node';
import { useLoaderData } from '@remix-run/react';
import type { ReactNode } from 'react';
import { AlreadyBought } from '../checkout/already-bought.tsx';
import checkoutScript from '../checkout/browser/checkout.ts?script';
import styles from '../checkout/checkout.css?inline';
import { CheckoutPage, type CheckoutView } from '../checkout/checkout-page.tsx';
import { checkoutPath } from '../checkout/paths.ts';
import { prefillOf } from '../checkout/prefill.ts';
import { previewOf } from '../checkout/preview.server.ts';
import { type Product, requireProduct } from '../checkout/product.server.ts';
import { enterCheckout, type Session, sessionCookie, sessionIdOf } from '../checkout/session.server.ts';
import { orderPath, stateOf } from '../payment/order-state.ts';
import { buyerToken } from '../shell/buyer-session.server.ts';
import { localeOf } from '../shell/locale.server.ts';
import { Page } from '../shell/page.tsx';
import { readForm } from '../shell/requests.server.ts';
import { pixelScripts } from '../tracking/pixels.tsx';

type View = { locale: Locale } & (CheckoutView | { product: Product; boughtPath: string });

function withoutBlanks<Values extends object>(values: Values | null | undefined): Partial<Values> {
  const filled: Partial<Values> = { ...values };
  for (const name in filled) if (!filled[name]) delete filled[name];
  return filled;
}

async function formView(
  { request, context }: LoaderFunctionArgs,
  product: Product,
  locale: Locale,
  session: Pick<Session, 'id'> & Partial<Session>,
): Promise<View> {
  const query = new URL(request.url).searchParams;
  const typed = { ...withoutBlanks(session.draft), ...prefillOf(query) };
  const { preview, buyer } = await previewOf(
    context.host,
    {
      productId: product.id,
      checkoutSessionId: session.id,
      locale,
      couponCode: typed.couponCode?.slice(0, 100),
      bumpIds: product.bumps.map(({ id }) => id).filter((id) => query.getAll('bump').includes(id)),
    },
    buyerToken(request, product.seller.id),
  );
  const { order } = session;
  const kind = order && stateOf(order).name;
  return {
    ...{ locale, product, preview },
    sessionId: session.id,
    values: { ...buyer, ...buyer?.address, ...typed, ...(buyer && { email: buyer.email }) },
    signedIn: buyer !== null,
    open: order && (kind === 'pix' || kind === 'boleto') ? { kind, path: orderPath(order) } : null,
  };
}

export async function loader(args: LoaderFunctionArgs) {
  const { request } = args;
  const product = await requireProduct(args);
  const locale = localeOf(request, product.seller.locale);
  // The page's script asks for new totals. That is no new visit, and the script keeps its own session.
  if (request.headers.has('Paggo-Live'))
    return formView(args, product, locale, { id: sessionIdOf(request, product.id) ?? '' });

  const session = await enterCheckout(args, product.id, locale);
  const headers = { 'Set-Cookie': sessionCookie(request, product.id, session.id) };
  const { order } = session;
  if (order && stateOf(order).name === 'confirming') throw redirect(orderPath(order), { headers });
  const view: View =
    order?.status === 'APPROVED'
      ? { locale, product, boughtPath: orderPath(order) }
      : await formView(args, product, locale, session);
  return data(view, { headers });
}

/** Buying again forgets the paid session. */
export async function action(args: ActionFunctionArgs): Promise<Response> {
  const { request } = args;
  await readForm(request);
  const product = await requireProduct(args);
  const { searchParams } = new URL(request.url);
  for (const name of ['resume', 'index']) searchParams.delete(name);
  return redirect(checkoutPath(product, searchParams.size > 0 ? `?${searchParams}` : ''), {
    status: 303,
    headers: { 'Set-Cookie': sessionCookie(request, product.id, null) },
  });
}

function SharingTags({ product }: { product: Product }): ReactNode {
  const description = product.description?.slice(0, 200);
  return (
    <>
      {description && <meta name="description" content={description} />}
      <meta property="og:title" content={product.name} />
      <meta property="og:site_name" content={product.seller.name} />
      {product.imageUrl && <meta property="og:image" content={product.imageUrl} />}
    </>
  );
}

export default function Checkout(): ReactNode {
  const view = useLoaderData<typeof loader>();
  const { product, locale } = view;
  const page = { title: product.name, locale, seller: product.seller };
  if ('boughtPath' in view) {
    return (
      <Page {...page}>
        <AlreadyBought product={product} orderPath={view.boughtPath} />
      </Page>
    );
  }
  return (
    <Page
      {...page}
      styles={[styles]}
      scripts={[...pixelScripts(product.seller), checkoutScript]}
      head={<SharingTags product={product} />}
    >
      <CheckoutPage {...view} />
    </Page>
  );
}
