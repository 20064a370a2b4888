import { randomUUID } from 'node:crypto';
import { MAX_AMOUNT } from '@paggo/core/money';
import type { Locale } from '@paggo/core/vocabulary';
import { runOperation } from '@paggo/ui/operations';
import { type ActionFunctionArgs, type LoaderFunctionArgs, redirect } from '@remix-run/node';
import { useLoaderData } from '@remix-run/react';
import type { ReactNode } from 'react';
import { z } from 'zod';
import styles from '../checkout/pitch.css?inline';
import { ownPurchase } from '../checkout/session.server.ts';
import { graphql } from '../graphql.ts';
import { OfferPage, type OfferView } from '../offer/offer-page.tsx';
import { standingOffer } from '../offer/upsell.server.ts';
import { accessKeyOf, requireOrder } from '../order/order.server.ts';
import { SalePixels } from '../order/sale-pixels.tsx';
import { orderPath } from '../payment/order-state.ts';
import { localeOf } from '../shell/locale.server.ts';
import { Page } from '../shell/page.tsx';
import { malformed, readForm } from '../shell/requests.server.ts';
import { pixelScripts } from '../tracking/pixels.tsx';

const Accept = graphql(`
  mutation AcceptUpsell($input: AcceptUpsellInput!) {
    acceptUpsell(input: $input) {
      __typename
      ... on Order { accessKey }
      ... on ValidationError { code }
    }
  }
`);
const Decline = graphql(
  'mutation DeclineUpsell($upsellId: ID!) { declineUpsell(input: { upsellId: $upsellId }) { __typename } }',
);

const answerForm = z.object({
  answer: z.enum(['CARD', 'PIX', 'no']),
  upsellId: z.string(),
  idempotencyKey: z.string(),
  total: z.coerce.number().int().min(0).max(MAX_AMOUNT),
  terms: z.string(),
});

/** Only the browser that paid sees the offer. Anyone else with the order's link sees the order. */
export async function loader(args: LoaderFunctionArgs): Promise<OfferView & { locale: Locale }> {
  const { request, context } = args;
  const order = await requireOrder(args);
  const purchase = await ownPurchase(args, order.product.id);
  const upsell = purchase?.order?.id === order.id ? await standingOffer(context.host, purchase.id) : null;
  if (!upsell) throw redirect(orderPath(order));

  const query = new URL(request.url).searchParams;
  const status = upsell.order?.status;
  const mayAnswer =
    status === 'DECLINED' || status === 'EXPIRED' || (status === 'PENDING' && query.has('again'));
  if (upsell.order && !mayAnswer) throw redirect(orderPath(upsell.order));
  const locale = localeOf(request, order.product.seller.locale);
  return { order, upsell, locale, idempotencyKey: randomUUID(), refusalCode: query.get('refused') };
}

export async function action(args: ActionFunctionArgs): Promise<Response> {
  const { host } = args.context;
  const form = answerForm.safeParse(await readForm(args.request));
  if (!form.success) throw malformed();
  const { answer, upsellId, idempotencyKey, total, terms } = form.data;
  const here = orderPath({ accessKey: accessKeyOf(args) }, '/offer');
  if (answer === 'no') {
    await runOperation(host, Decline, { upsellId });
    return redirect(here, 303);
  }
  const input = { upsellId, idempotencyKey, method: answer, expectedTotal: total, expectedTerms: terms };
  const { acceptUpsell: result } = await runOperation(host, Accept, { input });
  return redirect(
    result.__typename === 'Order' ? orderPath(result) : `${here}?again&refused=${result.code}`,
    303,
  );
}

export default function Offer(): ReactNode {
  const { locale, ...view } = useLoaderData<typeof loader>();
  const { seller } = view.order.product;
  return (
    <Page
      title={view.upsell.offer.name}
      locale={locale}
      seller={seller}
      styles={[styles]}
      scripts={pixelScripts(seller)}
    >
      <OfferPage {...view} />
      <SalePixels order={view.order} query="?offer" />
    </Page>
  );
}
