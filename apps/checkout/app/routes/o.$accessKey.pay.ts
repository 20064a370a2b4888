import { runOperation } from '@paggo/ui/operations';
import type { ActionFunctionArgs } from '@remix-run/node';
import { z } from 'zod';
import { graphql } from '../graphql.ts';
import { requireOrder } from '../order/order.server.ts';
import { answerOf, jsonReply, RefusalFields } from '../payment/answer.server.ts';
import { OrderStateFields } from '../payment/order-state.ts';
import { readSubmission } from '../payment/submission.server.ts';
import { buyerToken } from '../shell/buyer-session.server.ts';

export { onlyPosts as loader } from '../shell/requests.server.ts';

const PayOrder = graphql(
  'mutation PayOrder($input: PayOrderInput!) { payOrder(input: $input) { __typename ...OrderStateFields ...RefusalFields } }',
  [OrderStateFields, RefusalFields],
);

export async function action(args: ActionFunctionArgs): Promise<Response> {
  const { request, context } = args;
  const { payment, shown, locale } = await readSubmission(
    request,
    z.object({ total: z.number().int().min(0) }),
  );
  const { accessKey, product } = await requireOrder(args);
  const input = { ...payment, method: payment.method ?? 'CARD', accessKey, expectedTotal: shown.total };
  const { payOrder } = await runOperation(
    context.host,
    PayOrder,
    { input },
    buyerToken(request, product.seller.id),
  );
  return jsonReply(answerOf(payOrder, locale));
}
