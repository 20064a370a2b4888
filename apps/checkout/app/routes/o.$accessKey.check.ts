import { LOCALES } from '@paggo/core/vocabulary';
import { runOperation } from '@paggo/ui/operations';
import type { ActionFunctionArgs } from '@remix-run/node';
import { z } from 'zod';
import { graphql } from '../graphql.ts';
import { accessKeyOf } from '../order/order.server.ts';
import { answerOf, jsonReply } from '../payment/answer.server.ts';
import { OrderStateFields, orderPath } from '../payment/order-state.ts';
import { readJson } from '../shell/requests.server.ts';

export { onlyPosts as loader } from '../shell/requests.server.ts';

const Refresh = graphql(
  'mutation RefreshOrder($accessKey: ID!) { refreshOrder(input: { accessKey: $accessKey }) { __typename ...OrderStateFields } }',
  [OrderStateFields],
);

/** After a bank's check. Whatever is still open is left to the order's page, which watches it. */
export async function action(args: ActionFunctionArgs): Promise<Response> {
  const { locale } = await readJson(args.request, z.object({ locale: z.enum(LOCALES) }));
  const accessKey = accessKeyOf(args);
  const { refreshOrder: order } = await runOperation(args.context.host, Refresh, { accessKey });
  const answer = order.__typename === 'Order' && answerOf(order, locale);
  return jsonReply(answer && !('challenge' in answer) ? answer : { next: orderPath({ accessKey }) });
}
