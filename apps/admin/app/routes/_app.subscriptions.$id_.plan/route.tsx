import { randomUUID } from 'node:crypto';
import type { LoaderFunctionArgs } from '@remix-run/node';
import { useLoaderData, useSearchParams } from '@remix-run/react';
import type { ResultOf } from 'gql.tada';
import type { ReactNode } from 'react';
import { Can } from '../../components/can.tsx';
import { Card } from '../../components/card.tsx';
import { Notice } from '../../components/notice.tsx';
import { PageHeader } from '../../components/page-header.tsx';
import { ActionForm, SubmitButton } from '../../forms/action-form.tsx';
import { SelectField } from '../../forms/fields.tsx';
import { wordProblem } from '../../forms/problem-wording.ts';
import { REFUSAL } from '../../fragments.ts';
import { graphql } from '../../graphql.ts';
import { useFormat } from '../../language/format.ts';
import { useLanguage, useTexts } from '../../language/texts.ts';
import { useNameOf } from '../../records/person.tsx';
import { SUBSCRIPTION_ROW, usePriceOf } from '../../records/subscriptions-table.tsx';
import { Sums } from '../../records/sums.tsx';
import { accepted, actions } from '../../server/actions.server.ts';
import { readAddress } from '../../server/address.server.ts';
import { apiFor, found } from '../../server/api.server.ts';
import { texts } from './texts.ts';

const PLANS = graphql(
  `query Plans($id: ID!) {
    subscription(id: $id) {
      ...SubscriptionRow
      savedCard { id }
      plans { id name price { amount currency } billing { cycle interval } }
    }
  }`,
  [SUBSCRIPTION_ROW],
);
const PREVIEW = graphql(
  `query PlanChangePreview($input: PlanChangePreviewInput!) {
    planChangePreview(input: $input) {
      __typename
      ...Refusal
      ... on PlanChangePreview {
        productName direction appliesNow effectiveAt nextBillingAt endsDiscount
        charge { amount currency }
        credit { amount currency }
        total { amount currency }
        price { amount currency }
      }
    }
  }`,
  [REFUSAL],
);
const CHANGE = graphql(
  `mutation ChangePlan($input: ChangePlanInput!) {
    changePlan(input: $input) { __typename ...Refusal ... on PlanChange { order { id status } } }
  }`,
  [REFUSAL],
);

export async function loader(args: LoaderFunctionArgs) {
  const api = apiFor(args);
  const subscriptionId = found(args.params.id);
  const subscription = found((await api(PLANS, { id: subscriptionId })).subscription);
  const productId = readAddress(args.request).choice(
    'to',
    subscription.plans.map(({ id }) => id),
  );
  const preview = productId
    ? (await api(PREVIEW, { input: { subscriptionId, productId } })).planChangePreview
    : null;
  return { subscription, productId, preview, requestKey: randomUUID() };
}

export const action = actions({
  async change({ api, form, params }) {
    const input = {
      subscriptionId: found(params.id),
      productId: form.text('productId'),
      idempotencyKey: form.text('requestKey'),
      expectedTotal: Number(form.text('total')),
      expectedPrice: Number(form.text('price')),
    };
    const { order } = accepted((await api(CHANGE, { input })).changePlan);
    if (!order || order.status === 'APPROVED') return { next: `/subscriptions/${input.subscriptionId}` };
    if (order.status === 'PENDING' || order.status === 'PROCESSING') return { next: `/orders/${order.id}` };
    return { problem: { code: 'UPGRADE_UNPAID', message: 'The charge failed.', fields: [] } };
  },
});

type Quote = Extract<ResultOf<typeof PREVIEW>['planChangePreview'], { __typename: 'PlanChangePreview' }>;

function Preview({ quote, byPix }: { quote: Quote; byPix: boolean }): ReactNode {
  const t = useTexts(texts);
  const format = useFormat();
  const { productName, total } = quote;
  return (
    <>
      <p>
        <strong>{t.directions[quote.direction]}. </strong>
        {quote.appliesNow
          ? t.appliesNow(productName)
          : t.appliesOn(productName, format.date(quote.effectiveAt))}
      </p>
      {quote.endsDiscount && <Notice tone="warn">{t.endsDiscount}</Notice>}
      {byPix && total.amount > 0 && <Notice>{t.byPix}</Notice>}
      <Sums
        rows={[
          ...(total.amount > 0 ? [{ label: t.charge, money: quote.charge }] : []),
          { label: t.credit, money: quote.credit, minus: true },
          { label: t.today, money: total, total: true },
          { label: t.later(format.date(quote.nextBillingAt)), money: quote.price },
        ]}
      />
    </>
  );
}

export default function ChangePlan(): ReactNode {
  const t = useTexts(texts);
  const language = useLanguage();
  const format = useFormat();
  const nameOf = useNameOf();
  const priceOf = usePriceOf();
  const [, setParams] = useSearchParams();
  const { subscription, productId, preview, requestKey } = useLoaderData<typeof loader>();
  const plans = subscription.plans.flatMap(({ id, name, price, billing }) =>
    billing ? [{ value: id, label: `${name} · ${priceOf({ price, ...billing })}` }] : [],
  );
  const quote = preview?.__typename === 'PlanChangePreview' ? preview : null;
  return (
    <div className="stack narrow">
      <PageHeader
        back={{ to: `/subscriptions/${subscription.id}`, label: t.back }}
        title={t.title}
        description={t.present(
          nameOf(subscription.customer),
          subscription.product.name,
          priceOf(subscription),
        )}
      />
      <Card>
        <SelectField
          name="to"
          label={t.newPlan}
          hint={plans.length === 0 && t.noPlans}
          defaultValue={productId ?? ''}
          options={[{ value: '', label: t.choose }, ...plans]}
          onChange={({ target }) => setParams({ to: target.value }, { replace: true })}
        />
        {preview?.__typename === 'ValidationError' && (
          <Notice tone="bad" alert>
            {wordProblem(preview.code, preview.message, language, t.refusals)}
          </Notice>
        )}
        {quote && productId && (
          <ActionForm
            key={productId}
            intent="change"
            refusals={t.refusals}
            values={{
              productId,
              requestKey,
              total: String(quote.total.amount),
              price: String(quote.price.amount),
            }}
          >
            <Preview quote={quote} byPix={!subscription.savedCard} />
            <Can scope="subscriptions:write">
              <div className="form-actions">
                <SubmitButton>
                  {quote.total.amount > 0 ? t.confirmAndCharge(format.money(quote.total)) : t.confirm}
                </SubmitButton>
              </div>
            </Can>
          </ActionForm>
        )}
      </Card>
    </div>
  );
}
