import { runOperation } from '@paggo/ui/operations';
import type { LoaderFunctionArgs } from '@remix-run/node';
import type { ResultOf } from 'gql.tada';
import { graphql } from '../graphql.ts';
import { PaymentOptionsFields } from '../payment/options.ts';
import { OrderStateFields } from '../payment/order-state.ts';
import { buyerToken } from '../shell/buyer-session.server.ts';
import { notFound } from '../shell/requests.server.ts';
import { isKey, refuseOnOthersDomain } from '../shell/seller.server.ts';
import { SellerFields } from '../shell/seller.ts';

const OrderQuery = graphql(
  `query OrderPage($accessKey: ID!) {
    orderByAccessKey(accessKey: $accessKey) {
      ...OrderStateFields
      id buyerName buyerEmail successMessage consentText paidAt dueAt
      total { amount currency }
      discount { amount currency }
      refunded { amount currency }
      lines { id description amount accessUrl }
      product { id slug name active seller { ...SellerFields } }
      offeredAfter { id slug active }
      subscription { id status method nextBillingAt nextAmount { amount currency } }
    }
  }`,
  [OrderStateFields, SellerFields],
);

const OptionsQuery = graphql(
  `query OrderOptions($accessKey: ID!) {
    orderByAccessKey(accessKey: $accessKey) { paymentOptions { ...PaymentOptionsFields } }
  }`,
  [PaymentOptionsFields],
);

export type Order = NonNullable<ResultOf<typeof OrderQuery>['orderByAccessKey']>;
type Options = NonNullable<ResultOf<typeof OptionsQuery>['orderByAccessKey']>['paymentOptions'];

export function accessKeyOf({ params: { accessKey } }: LoaderFunctionArgs): string {
  if (!isKey(accessKey)) throw notFound();
  return accessKey;
}

export async function requireOrder(args: LoaderFunctionArgs): Promise<Order> {
  const { host } = args.context;
  const { orderByAccessKey: order } = await runOperation(host, OrderQuery, { accessKey: accessKeyOf(args) });
  if (!order) throw notFound();
  await refuseOnOthersDomain(host, args.request, order.product.seller);
  return order;
}

/** With the buyer's saved cards, if they are signed in. */
export async function optionsOf({ request, context }: LoaderFunctionArgs, order: Order): Promise<Options> {
  const token = buyerToken(request, order.product.seller.id);
  const { orderByAccessKey } = await runOperation(
    context.host,
    OptionsQuery,
    { accessKey: order.accessKey },
    token,
  );
  return orderByAccessKey?.paymentOptions ?? null;
}
