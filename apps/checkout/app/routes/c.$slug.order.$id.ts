import { type LoaderFunctionArgs, redirect } from '@remix-run/node';
import { ordersOf, ownPurchase } from '../checkout/session.server.ts';
import { orderPath } from '../payment/order-state.ts';
import { isKey } from '../shell/seller.server.ts';

/**
 * Pixels report a page's address, and an order's address is its key. So a page with pixels shows this one
 * instead, which leads back to the order for the buyer's own browser only. Its slug is the product's id.
 */
export async function loader(args: LoaderFunctionArgs): Promise<Response> {
  const { slug, id } = args.params;
  if (!isKey(slug)) return redirect('/');
  const order = ordersOf(await ownPurchase(args, slug)).find((own) => own.id === id);
  const { searchParams } = new URL(args.request.url);
  const page = searchParams.has('offer') ? '/offer' : '';
  searchParams.delete('offer');
  return redirect(
    order ? orderPath(order, searchParams.size > 0 ? `${page}?${searchParams}` : page) : `/c/${slug}`,
  );
}
