import { z } from 'zod';
import { graphql } from '../graphql.ts';
import { answerOf, jsonReply, RefusalFields } from '../payment/answer.server.ts';
import { OrderStateFields } from '../payment/order-state.ts';
import type { Answer } from '../payment/protocol.ts';
import { readSubmission } from '../payment/submission.server.ts';
import { findSignedIn, found, idInPath, type RouteArgs, sellerOfPage } from '../portal/account.server.ts';
import { inPortal, subscriptionPath } from '../portal/paths.ts';

export { goHome as loader } from '../portal/account.server.ts';

const ChangeCard = graphql(
  'mutation ChangeMyCard($input: ChangeCardInput!) { changeCard(input: $input) { __typename ...OrderStateFields ...RefusalFields } }',
  [OrderStateFields, RefusalFields],
);

async function answer(args: RouteArgs): Promise<Answer> {
  const { payment, locale } = await readSubmission(args.request, z.null());
  const seller = found(await sellerOfPage(args));
  const subscriptionId = idInPath(args);
  const signedIn = await findSignedIn(args, seller);
  if (!signedIn) return { next: inPortal(seller, subscriptionPath({ id: subscriptionId }, '/card')) };
  const { idempotencyKey, cardTokens, customer } = payment;
  const { changeCard: check } = await signedIn.run(ChangeCard, {
    input: { subscriptionId, idempotencyKey, cardTokens, customer },
  });
  const changed = check.__typename === 'Order' && check.status === 'APPROVED';
  return changed ? { next: inPortal(seller, '/my', { done: 'card' }) } : answerOf(check, locale);
}

export async function action(args: RouteArgs): Promise<Response> {
  return jsonReply(await answer(args));
}
