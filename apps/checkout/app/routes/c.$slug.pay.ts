import { runOperation } from '@paggo/ui/operations';
import type { ActionFunctionArgs } from '@remix-run/node';
import { shownCheckout } from '../checkout/preview.server.ts';
import { findProduct } from '../checkout/product.server.ts';
import { sessionCookie, sessionToPay } from '../checkout/session.server.ts';
import { CHECKOUT_WORDS } from '../checkout/words.ts';
import { graphql } from '../graphql.ts';
import { answerOf, jsonReply, RefusalFields } from '../payment/answer.server.ts';
import { OrderStateFields } from '../payment/order-state.ts';
import { readSubmission } from '../payment/submission.server.ts';
import { buyerToken } from '../shell/buyer-session.server.ts';
import { portalPath } from '../shell/seller.ts';

export { onlyPosts as loader } from '../shell/requests.server.ts';

const Pay = graphql(
  'mutation Pay($input: PayInput!) { pay(input: $input) { __typename ...OrderStateFields ...RefusalFields } }',
  [OrderStateFields, RefusalFields],
);

export async function action(args: ActionFunctionArgs): Promise<Response> {
  const { request, context } = args;
  const { payment, shown, locale, consent, installments, saveCard } = await readSubmission(
    request,
    shownCheckout,
  );
  const product = await findProduct(args);
  if (!product) return jsonReply(answerOf({ code: 'PRODUCT_UNAVAILABLE', fields: [] }, locale));

  const session = await sessionToPay(args, {
    productId: product.id,
    sessionId: shown.sessionId,
    locale,
    consent,
  });
  const input = {
    ...payment,
    // An order of no cost has no way to pay, and is filed under the product's first.
    method: payment.method ?? product.methods[0] ?? 'CARD',
    checkoutSessionId: session.id,
    couponCode: shown.couponCode,
    bumpIds: shown.bumpIds,
    expectedFingerprint: shown.fingerprint,
    installments,
    saveCard,
  };
  const { pay: result } = await runOperation(
    context.host,
    Pay,
    { input },
    buyerToken(request, product.seller.id),
  );
  const answer = answerOf(result, locale);
  if ('problem' in answer && 'code' in result && result.code === 'ALREADY_SUBSCRIBED')
    answer.problem.link = { href: portalPath(product.seller), text: CHECKOUT_WORDS[locale].manage };
  return jsonReply(answer, { 'Set-Cookie': sessionCookie(request, product.id, session.id) });
}
