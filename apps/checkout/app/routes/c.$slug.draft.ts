import { PAYMENT_METHODS } from '@paggo/core/vocabulary';
import { runOperation } from '@paggo/ui/operations';
import type { ActionFunctionArgs } from '@remix-run/node';
import { z } from 'zod';
import { shownCheckout } from '../checkout/preview.server.ts';
import { sessionIdOf } from '../checkout/session.server.ts';
import { graphql } from '../graphql.ts';
import { jsonReply } from '../payment/answer.server.ts';
import { typedBuyer } from '../payment/submission.server.ts';
import { readJson } from '../shell/requests.server.ts';

export { onlyPosts as loader } from '../shell/requests.server.ts';

const SaveDraft = graphql(
  'mutation SaveDraft($input: SaveCheckoutDraftInput!) { saveCheckoutDraft(input: $input) { __typename } }',
);

const body = z.object({
  shown: shownCheckout,
  values: typedBuyer.extend({
    couponCode: z.string().optional(),
    method: z.enum(PAYMENT_METHODS).optional(),
  }),
});

export async function action({ request, context }: ActionFunctionArgs): Promise<Response> {
  const { shown, values } = await readJson(request, body);
  const checkoutSessionId = sessionIdOf(request, shown.productId) ?? shown.sessionId;
  const { saveCheckoutDraft } = await runOperation(context.host, SaveDraft, {
    input: { ...values, checkoutSessionId },
  });
  return jsonReply({ saved: saveCheckoutDraft.__typename === 'CheckoutSession' });
}
