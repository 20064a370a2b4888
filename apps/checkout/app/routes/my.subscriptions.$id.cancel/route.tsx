import { singleLine } from '@paggo/core/buyer/typed-text';
import { useLoaderData } from '@remix-run/react';
import type { ResultOf } from 'gql.tada';
import type { ReactNode } from 'react';
import { graphql } from '../../graphql.ts';
import {
  type Account,
  found,
  goHome,
  idInPath,
  type RouteArgs,
  requireSignedIn,
} from '../../portal/account.server.ts';
import { useFormats } from '../../portal/formats.ts';
import { homeAfter } from '../../portal/outcomes.tsx';
import { inPortal, receiptPath } from '../../portal/paths.ts';
import { PortalPage } from '../../portal/portal-page.tsx';
import { Notice } from '../../shell/outcome.tsx';
import { readForm } from '../../shell/requests.server.ts';
import type { Seller } from '../../shell/seller.ts';
import { useWords } from '../../shell/words.ts';
import { WORDS } from './words.ts';

const Leaving = graphql(`
  query Leaving($id: ID!) {
    subscription(id: $id) {
      periodEnd endedAt cancelAtPeriodEnd
      product { name }
      nextAmount { amount currency }
      signUpOrder { id withdrawal { refund { amount currency } } }
      retentionOffer { discount { percentOff cycles amount { amount currency } } pause { months resumeAt } }
    }
  }
`);
const Cancel = graphql(`
  mutation CancelMySubscription($input: CancelSubscriptionInput!) {
    result: cancelSubscription(input: $input) { __typename ... on ValidationError { code } }
  }
`);
const Stay = graphql(`
  mutation TakeRetentionOffer($input: AcceptRetentionOfferInput!) {
    result: acceptRetentionOffer(input: $input) { __typename ... on ValidationError { code } }
  }
`);

const CATEGORIES = [
  'TOO_EXPENSIVE',
  'NOT_USING',
  'MISSING_FEATURES',
  'TECHNICAL_PROBLEMS',
  'SWITCHED',
  'TEMPORARY',
  'OTHER',
] as const;
const LONGEST_REASON = 500;

type Subscription = NonNullable<ResultOf<typeof Leaving>['subscription']>;

export async function loader(args: RouteArgs): Promise<{ account: Account; subscription: Subscription }> {
  const { account, run } = await requireSignedIn(args);
  const subscription = found((await run(Leaving, { id: idInPath(args) })).subscription);
  if (subscription.endedAt || subscription.cancelAtPeriodEnd) throw await goHome(args);
  return { account, subscription };
}

export async function action(args: RouteArgs): Promise<Response> {
  const form = await readForm(args.request);
  const { account, run } = await requireSignedIn(args);
  const request = {
    subscriptionId: idInPath(args),
    category: CATEGORIES.find((name) => name === form.category),
  };
  if (form.offer === 'DISCOUNT' || form.offer === 'PAUSE') {
    const { result } = await run(Stay, { input: { ...request, kind: form.offer } });
    return homeAfter(account.seller, result, form.offer === 'PAUSE' ? 'pause' : 'discount');
  }
  // Whatever the comment holds, it must not stand in the way of cancelling.
  const reason = singleLine(form.reason ?? '').slice(0, LONGEST_REASON);
  const { result } = await run(Cancel, { input: { ...request, reason } });
  return homeAfter(account.seller, result, 'cancelled');
}

function Offer(props: { kind: string; title: string; text: string; button: string }): ReactNode {
  return (
    <div className="portal-panel offered">
      <div>
        <h2>{props.title}</h2>
        <p className="portal-soft">{props.text}</p>
      </div>
      <button type="submit" name="offer" value={props.kind} className="button secondary">
        {props.button}
      </button>
    </div>
  );
}

function Offers({ subscription, seller }: { subscription: Subscription; seller: Seller }): ReactNode {
  const words = useWords(WORDS);
  const { money, date } = useFormats(seller);
  const { discount, pause } = subscription.retentionOffer ?? {};
  return (
    <>
      {discount && subscription.nextAmount && (
        <Offer
          kind="DISCOUNT"
          title={words.discount(discount.percentOff, discount.cycles)}
          text={words.discountText(money(discount.amount), money(subscription.nextAmount))}
          button={words.takeDiscount}
        />
      )}
      {pause && (
        <Offer
          kind="PAUSE"
          title={words.pause(pause.months)}
          text={words.pauseText(date(pause.resumeAt))}
          button={words.takePause}
        />
      )}
    </>
  );
}

function CancelForm({ subscription, seller }: { subscription: Subscription; seller: Seller }): ReactNode {
  const words = useWords(WORDS);
  const { money, date } = useFormats(seller);
  const { periodEnd, signUpOrder } = subscription;
  return (
    <form method="post" className="portal-task">
      {/* Enter presses a form's first button, which must not be an offer. This one makes it do nothing. */}
      <button type="submit" disabled hidden />
      <p>{periodEnd > seller.now ? words.endsOn(date(periodEnd)) : words.endsNow}</p>
      {signUpOrder?.withdrawal && (
        <Notice tone="info">
          <a href={inPortal(seller, receiptPath(signUpOrder, '/withdraw'))}>
            {words.withdraw(money(signUpOrder.withdrawal.refund))}
          </a>
        </Notice>
      )}
      <fieldset className="choices">
        <legend>{words.why}</legend>
        {CATEGORIES.map((category) => (
          <label key={category} className="check">
            <input type="radio" name="category" value={category} /> {words.categories[category]}
          </label>
        ))}
      </fieldset>
      <div className="field">
        <label htmlFor="reason">{words.comment}</label>
        <textarea id="reason" name="reason" className="input" rows={2} maxLength={LONGEST_REASON} />
      </div>
      <Offers subscription={subscription} seller={seller} />
      <div className="portal-buttons side-by-side">
        <button type="submit" className="button danger">
          {words.cancel}
        </button>
        <a className="button secondary" href={inPortal(seller, '/my')}>
          {words.back}
        </a>
      </div>
    </form>
  );
}

export default function CancelPage(): ReactNode {
  const { account, subscription } = useLoaderData<typeof loader>();
  return (
    <PortalPage account={account} title={WORDS[account.locale].title(subscription.product.name)}>
      <CancelForm subscription={subscription} seller={account.seller} />
    </PortalPage>
  );
}
