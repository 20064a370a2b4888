import { describeDecline } from '@paggo/core/describe';
import { DECLINE_REASONS } from '@paggo/core/vocabulary';
import { redirect } from '@remix-run/node';
import { useActionData, useLoaderData } from '@remix-run/react';
import type { ReactNode } from 'react';
import {
  type Account,
  found,
  idInPath,
  queryOf,
  type RouteArgs,
  requireSignedIn,
} from '../../portal/account.server.ts';
import { useFormats } from '../../portal/formats.ts';
import { homeAfter, Refused } from '../../portal/outcomes.tsx';
import { inPortal, orderPagePath, subscriptionPath } from '../../portal/paths.ts';
import { PortalPage } from '../../portal/portal-page.tsx';
import { Notice } from '../../shell/outcome.tsx';
import { readForm } from '../../shell/requests.server.ts';
import type { Seller } from '../../shell/seller.ts';
import { useWords } from '../../shell/words.ts';
import { type Choice, Confirmation } from './confirmation.tsx';
import { Change, Plans, Preview, type Subscription } from './operations.ts';
import { WORDS } from './words.ts';

interface PlanView {
  account: Account;
  subscription: Subscription;
  choice: Choice | null;
  refused: string | null;
}

/** Lists the plans, or with `?to=` prices the change to one. */
export async function loader(args: RouteArgs): Promise<PlanView> {
  const { account, run } = await requireSignedIn(args);
  const subscription = found((await run(Plans, { id: idInPath(args) })).subscription);
  const list = { account, subscription, choice: null, refused: null };
  const plan = subscription.plans.find(({ id }) => id === queryOf(args.request).get('to'));
  if (!plan) return list;
  const { result } = await run(Preview, { input: { subscriptionId: subscription.id, productId: plan.id } });
  if (result.__typename === 'ValidationError') return { ...list, refused: result.code };
  return { ...list, choice: { plan, quote: result, idempotencyKey: crypto.randomUUID() } };
}

export async function action(args: RouteArgs): Promise<{ refused?: string; declined?: string }> {
  const form = await readForm(args.request);
  const { account, run } = await requireSignedIn(args);
  const [expectedTotal, expectedPrice] = [Number(form.total), Number(form.price)];
  if (![expectedTotal, expectedPrice].every(Number.isSafeInteger)) return { refused: 'TOTAL_CHANGED' };
  const { result } = await run(Change, {
    input: {
      subscriptionId: idInPath(args),
      productId: queryOf(args.request).get('to') ?? '',
      idempotencyKey: form.idempotencyKey ?? '',
      method: (['CARD', 'PIX'] as const).find((method) => method === form.method),
      expectedTotal,
      expectedPrice,
    },
  });
  if (result.__typename === 'ValidationError') return { refused: result.code };
  const { appliedAt, order } = result;
  if (appliedAt || !order) throw homeAfter(account.seller, result, appliedAt ? 'plan' : 'planScheduled');
  if (order.status === 'PENDING' || order.status === 'PROCESSING') throw redirect(orderPagePath(order), 303);
  const reason = DECLINE_REASONS.find((known) => known === order.attempts.at(-1)?.declineReason);
  return { declined: describeDecline(reason ?? 'unavailable', account.locale) };
}

function PlanList({ subscription, seller }: { subscription: Subscription; seller: Seller }): ReactNode {
  const words = useWords(WORDS);
  const { money, period } = useFormats(seller);
  return (
    <>
      <div className="portal-panel offered">
        <div className="cluster">
          <h2>{subscription.product.name}</h2>
          <span className="badge plain">{words.current}</span>
        </div>
        <p className="plan-price">
          <strong>{money(subscription.price)}</strong> {period(subscription)}
        </p>
      </div>
      {subscription.plans.map((plan) => (
        <div key={plan.id} className="portal-panel">
          <h2>{plan.name}</h2>
          <p className="plan-price">
            <strong>{money(plan.price)}</strong> {plan.billing && period(plan.billing)}
          </p>
          {plan.description && <p className="portal-soft">{plan.description}</p>}
          <a
            className="button secondary"
            href={inPortal(seller, subscriptionPath(subscription, '/plan'), { to: plan.id })}
          >
            {words.choose(plan.name)}
          </a>
        </div>
      ))}
      {subscription.plans.length === 0 && <p className="portal-soft">{words.none}</p>}
    </>
  );
}

export default function PlanPage(): ReactNode {
  const { account, subscription, choice, refused } = useLoaderData<typeof loader>();
  const answer = useActionData<typeof action>();
  const words = WORDS[account.locale];
  const shown = { subscription, seller: account.seller };
  return (
    <PortalPage account={account} title={choice ? words.confirmTitle(choice.plan.name) : words.title}>
      <Refused code={answer?.refused ?? refused} />
      {answer?.declined && (
        <Notice tone="bad">
          {answer.declined} {words.unchanged}
        </Notice>
      )}
      {choice ? <Confirmation {...shown} {...choice} /> : <PlanList {...shown} />}
    </PortalPage>
  );
}
