import '../../catalog/catalog.css';
import type { LoaderFunctionArgs } from '@remix-run/node';
import { useLoaderData, useOutletContext } from '@remix-run/react';
import type { ResultOf } from 'gql.tada';
import { type ReactNode, useState } from 'react';
import { type Product, usePriceText } from '../../catalog/product.ts';
import { allProducts, type ProductChoice } from '../../catalog/products.server.ts';
import { EditableBy } from '../../components/can.tsx';
import { Card } from '../../components/card.tsx';
import { ActionForm } from '../../forms/action-form.tsx';
import { ChoicesField, NumberField } from '../../forms/fields.tsx';
import { SaveButton } from '../../forms/save-button.tsx';
import { REFUSAL } from '../../fragments.ts';
import { graphql } from '../../graphql.ts';
import { common } from '../../language/common.ts';
import { useTexts } from '../../language/texts.ts';
import { actions, done } from '../../server/actions.server.ts';
import { apiFor, found } from '../../server/api.server.ts';
import type { SubmittedForm } from '../../server/submitted-form.server.ts';
import { OfferFields } from './offer-fields.tsx';
import { texts } from './texts.ts';

const BUMP_SLOTS = [0, 1, 2];

const SAVED_OFFER = graphql(
  'fragment SavedOffer on Offer @_unmask { productId headline description price { amount currency } }',
);
const OFFERS = graphql(
  `
  query ProductOffers($id: ID!) {
    product(id: $id) {
      offers {
        bumps { ...SavedOffer }
        upsell { ...SavedOffer }
        downsell { ...SavedOffer }
        changesTo
        retentionDiscount { percentOff cycles }
        retentionPauseMonths
      }
    }
  }
`,
  [SAVED_OFFER],
);
const SAVE = graphql(
  `mutation SetProductOffers($input: SetProductOffersInput!) { setProductOffers(input: $input) { __typename ...Refusal } }`,
  [REFUSAL],
);

type Offers = NonNullable<ResultOf<typeof OFFERS>['product']>['offers'];

export async function loader(args: LoaderFunctionArgs): Promise<{ offers: Offers; others: ProductChoice[] }> {
  const api = apiFor(args);
  const id = found(args.params.id);
  const [{ product }, products] = await Promise.all([api(OFFERS, { id }), allProducts(api)]);
  return { offers: found(product).offers, others: products.filter((other) => other.id !== id) };
}

function offerAt(form: SubmittedForm, path: string): ReturnType<typeof graphql.scalar<'OfferInput'>> | null {
  const productId = form.optional(`${path}.productId`);
  if (!productId) return null;
  return {
    productId,
    price: form.amount(`${path}.price`, form.currency(`${path}.currency`)),
    headline: form.optional(`${path}.headline`),
    description: form.optional(`${path}.description`),
  };
}

export const action = actions({
  async save({ api, form, params }) {
    const percentOff = form.integer('retentionDiscount.percentOff');
    const cycles = (): number =>
      form.required('retentionDiscount.cycles', form.integer('retentionDiscount.cycles'));
    const input = {
      productId: found(params.id),
      bumps: BUMP_SLOTS.flatMap((slot) => offerAt(form, `bumps.${slot}`) ?? []),
      upsell: offerAt(form, 'upsell'),
      downsell: offerAt(form, 'downsell'),
      changesTo: form.list('changesTo'),
      retentionDiscount: percentOff === null ? null : { percentOff, cycles: cycles() },
      retentionPauseMonths: form.integer('retentionPauseMonths'),
    };
    return done((await api(SAVE, { input })).setProductOffers);
  },
});

/** The chosen bumps, and one empty place after them. Their paths have no gaps, so a refusal finds its field. */
function Bumps({ saved, choices }: { saved: Offers['bumps']; choices: ProductChoice[] }): ReactNode {
  const t = useTexts(texts);
  const [initial] = useState(() =>
    saved.filter(({ productId }) => choices.some(({ id }) => id === productId)),
  );
  const [filled, setFilled] = useState(initial.map((_, key) => key));
  const [freeKey, setFreeKey] = useState(initial.length);
  if (choices.length === 0) return <p className="muted">{t.noBumpChoices}</p>;

  function choose(key: number, productId: string): void {
    if (!productId) setFilled(filled.filter((each) => each !== key));
    else if (key === freeKey) {
      setFilled([...filled, key]);
      setFreeKey(key + 1);
    }
  }
  return [...filled, freeKey]
    .slice(0, BUMP_SLOTS.length)
    .map((key, slot) => (
      <OfferFields
        key={key}
        path={`bumps.${slot}`}
        label={t.bump(slot + 1)}
        saved={initial[key] ?? null}
        choices={choices}
        onChoose={(productId) => choose(key, productId)}
      />
    ));
}

function SubscriberOffers({ offers, plans }: { offers: Offers; plans: ProductChoice[] }): ReactNode {
  const t = useTexts(texts);
  const priceOf = usePriceText();
  return (
    <>
      <Card title={t.plans} description={t.plansHint}>
        {plans.length === 0 ? (
          <p className="muted">{t.noPlans}</p>
        ) : (
          <ChoicesField
            name="changesTo"
            label={t.changesTo}
            type="checkbox"
            options={plans.map((plan) => ({ value: plan.id, label: plan.name, hint: priceOf(plan) }))}
            defaultValues={offers.changesTo}
          />
        )}
      </Card>
      <Card title={t.retention} description={t.retentionHint}>
        <div className="columns">
          <NumberField
            name="retentionDiscount.percentOff"
            label={t.percentOff}
            optional
            defaultValue={offers.retentionDiscount?.percentOff}
          />
          <NumberField
            name="retentionDiscount.cycles"
            label={t.discountCycles}
            defaultValue={offers.retentionDiscount?.cycles ?? 3}
          />
          <NumberField
            name="retentionPauseMonths"
            label={t.pauseMonths}
            optional
            defaultValue={offers.retentionPauseMonths}
          />
        </div>
      </Card>
    </>
  );
}

export default function ProductOffers(): ReactNode {
  const t = useTexts(texts);
  const { saved } = useTexts(common);
  const product = useOutletContext<Product>();
  const { offers, others } = useLoaderData<typeof loader>();
  const [hasUpsell, setHasUpsell] = useState(offers.upsell !== null);
  const sameCurrency = others.filter(({ price }) => price.currency === product.price.currency);
  const plans = product.billing?.totalCycles
    ? []
    : sameCurrency.filter(({ billing }) => billing?.totalCycles === null);
  return (
    <ActionForm intent="save" className="stack narrow" refusals={t.refusals} success={saved}>
      <EditableBy scope="catalog:write">
        <Card title={t.bumps} description={t.bumpsHint}>
          <Bumps saved={offers.bumps} choices={sameCurrency.filter(({ billing }) => !billing)} />
        </Card>
        <Card title={t.afterPayment} description={t.afterPaymentHint}>
          <OfferFields
            path="upsell"
            label={t.upsell}
            saved={offers.upsell}
            choices={others}
            onChoose={(id) => setHasUpsell(Boolean(id))}
          />
          {hasUpsell && (
            <OfferFields path="downsell" label={t.downsell} saved={offers.downsell} choices={others} />
          )}
        </Card>
        {product.billing && <SubscriberOffers offers={offers} plans={plans} />}
      </EditableBy>
      <SaveButton scope="catalog:write" />
    </ActionForm>
  );
}
