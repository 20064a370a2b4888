import { runOperation } from '@paggo/ui/operations';
import type { LoaderFunctionArgs } from '@remix-run/node';
import { graphql } from '../graphql.ts';
import { accessKeyOf } from '../order/order.server.ts';
import type { StateReply } from '../order/view.ts';
import { jsonReply } from '../payment/answer.server.ts';
import { nextPathOf, OrderStateFields, stateOf } from '../payment/order-state.ts';
import { notFound } from '../shell/requests.server.ts';

const StateQuery = graphql(
  'query OrderState($accessKey: ID!) { orderByAccessKey(accessKey: $accessKey) { ...OrderStateFields } }',
  [OrderStateFields],
);

/** What a waiting page asks for. It reads our own records, and never the gateway. */
export async function loader(args: LoaderFunctionArgs): Promise<Response> {
  const { orderByAccessKey: order } = await runOperation(args.context.host, StateQuery, {
    accessKey: accessKeyOf(args),
  });
  if (!order) throw notFound();
  return jsonReply({ state: stateOf(order).name, next: nextPathOf(order) } satisfies StateReply);
}
