import type { Locale } from '@paggo/core/vocabulary';
import type { LoaderFunctionArgs } from '@remix-run/node';
import { useLoaderData } from '@remix-run/react';
import type { ReactNode } from 'react';
import { ordersOf, ownPurchase } from '../checkout/session.server.ts';
import { drawingOf } from '../order/codes.server.ts';
import { optionsOf, requireOrder } from '../order/order.server.ts';
import { OrderPage } from '../order/order-page.tsx';
import type { OrderView } from '../order/view.ts';
import { stateOf } from '../payment/order-state.ts';
import { localeOf } from '../shell/locale.server.ts';

export async function loader(args: LoaderFunctionArgs): Promise<OrderView & { locale: Locale }> {
  const { request } = args;
  const order = await requireOrder(args);
  const state = stateOf(order);
  const waitsForBuyer = state.name === 'pix' || state.name === 'boleto' || state.name === 'challenge';
  const showsForm = waitsForBuyer
    ? new URL(request.url).searchParams.has('pay')
    : state.name !== 'confirming';
  const own =
    order.kind === 'PURCHASE'
      ? ordersOf(await ownPurchase(args, (order.offeredAfter ?? order.product).id))
      : [];
  return {
    order,
    locale: localeOf(request, order.product.seller.locale),
    options: order.kind === 'RENEWAL' && showsForm ? await optionsOf(args, order) : null,
    drawing: drawingOf(state),
    ownOrders: own.some(({ id }) => id === order.id) ? own : [],
  };
}

export default function OrderRoute(): ReactNode {
  return <OrderPage {...useLoaderData<typeof loader>()} />;
}
