import { useLoaderData } from '@remix-run/react';
import type { ResultOf } from 'gql.tada';
import type { ReactNode } from 'react';
import { graphql } from '../graphql.ts';
import formScript from '../payment/browser/plain-form.ts?script';
import { PaymentOptionsFields } from '../payment/options.ts';
import formStyles from '../payment/payment.css?inline';
import { PaymentForm } from '../payment/payment-form.tsx';
import {
  type Account,
  found,
  goHome,
  idInPath,
  type RouteArgs,
  requireSignedIn,
} from '../portal/account.server.ts';
import { useFormats } from '../portal/formats.ts';
import { homeAfter } from '../portal/outcomes.tsx';
import { inPortal, subscriptionPath } from '../portal/paths.ts';
import { type CardLabel, useMethodName } from '../portal/payment-method.ts';
import { PortalPage } from '../portal/portal-page.tsx';
import { Notice } from '../shell/outcome.tsx';
import { readForm } from '../shell/requests.server.ts';
import type { Seller } from '../shell/seller.ts';
import { defineWords, useWords } from '../shell/words.ts';

const WORDS = defineWords({
  en: {
    title: (product: string) => `Card for ${product}`,
    later: 'Your next payments go to this card. Nothing is charged today.',
    now: (amount: string) => `The payment of ${amount} that is due is charged to this card at once.`,
    use: (card: string) => `Use ${card}`,
    save: 'Save card',
    saveAndPay: (amount: string) => `Save card and pay ${amount}`,
  },
  pt: {
    title: (product) => `Cartão de ${product}`,
    later: 'Seus próximos pagamentos vão para este cartão. Nada é cobrado hoje.',
    now: (amount) => `O pagamento vencido de ${amount} é cobrado agora neste cartão.`,
    use: (card) => `Usar ${card}`,
    save: 'Salvar cartão',
    saveAndPay: (amount) => `Salvar cartão e pagar ${amount}`,
  },
  es: {
    title: (product) => `Tarjeta de ${product}`,
    later: 'Tus próximos pagos irán a esta tarjeta. Hoy no se cobra nada.',
    now: (amount) => `El pago vencido de ${amount} se cobra ahora a esta tarjeta.`,
    use: (card) => `Usar ${card}`,
    save: 'Guardar tarjeta',
    saveAndPay: (amount) => `Guardar tarjeta y pagar ${amount}`,
  },
});

const CardPage = graphql(
  `query CardPage($id: ID!) {
    subscription(id: $id) {
      id endedAt periodEnd
      price { currency }
      product { name }
      savedCard { id }
      unpaidOrder { total { amount currency } }
      customer {
        name email phone document
        address { postalCode street number complement district city state }
        savedCards { id brand last4 blocked }
      }
      newCardOptions { ...PaymentOptionsFields }
    }
  }`,
  [PaymentOptionsFields],
);
const ChooseCard = graphql(`
  mutation ChooseCard($input: ChooseSavedCardInput!) {
    result: chooseSavedCard(input: $input) { __typename ... on ValidationError { code } }
  }
`);

type Subscription = NonNullable<ResultOf<typeof CardPage>['subscription']>;

export async function loader(args: RouteArgs): Promise<{ account: Account; subscription: Subscription }> {
  const { account, run } = await requireSignedIn(args);
  const subscription = found((await run(CardPage, { id: idInPath(args) })).subscription);
  if (subscription.endedAt) throw await goHome(args);
  return { account, subscription };
}

/** Takes another saved card. A new one goes to `new-card`. */
export async function action(args: RouteArgs): Promise<Response> {
  const { savedCardId = '' } = await readForm(args.request);
  const { account, run } = await requireSignedIn(args);
  const { result } = await run(ChooseCard, { input: { subscriptionId: idInPath(args), savedCardId } });
  return homeAfter(account.seller, result, 'card');
}

function SavedCardButton({ card }: { card: CardLabel & { id: string } }): ReactNode {
  return (
    <button type="submit" name="savedCardId" value={card.id} className="button secondary">
      {useWords(WORDS).use(useMethodName('CARD', card))}
    </button>
  );
}

function CardForms({ subscription, seller }: { subscription: Subscription; seller: Seller }): ReactNode {
  const words = useWords(WORDS);
  const { money } = useFormats(seller);
  const { unpaidOrder, periodEnd, savedCard, price } = subscription;
  const { savedCards, address, ...person } = subscription.customer;
  const due = unpaidOrder && periodEnd <= seller.now ? money(unpaidOrder.total) : null;
  const others = savedCards.filter(({ id, blocked }) => !blocked && id !== savedCard?.id);
  return (
    <>
      {due ? <Notice tone="warn">{words.now(due)}</Notice> : <p>{words.later}</p>}
      {others.length > 0 && (
        <form method="post" className="portal-buttons">
          {others.map((card) => (
            <SavedCardButton key={card.id} card={card} />
          ))}
        </form>
      )}
      <PaymentForm
        action={inPortal(seller, subscriptionPath(subscription, '/new-card'))}
        options={subscription.newCardOptions}
        total={{ amount: 0, currency: price.currency }}
        buyer={{ ...person, ...address }}
        submitLabel={due ? words.saveAndPay(due) : words.save}
      />
    </>
  );
}

export default function ChangeCard(): ReactNode {
  const { account, subscription } = useLoaderData<typeof loader>();
  const title = WORDS[account.locale].title(subscription.product.name);
  return (
    <PortalPage account={account} title={title} styles={[formStyles]} scripts={[formScript]}>
      <CardForms subscription={subscription} seller={account.seller} />
    </PortalPage>
  );
}
