import { intlLocale } from '@paggo/core/locale';
import type { Money } from '@paggo/core/money';
import { formatMoney } from '@paggo/core/money';
import { redirect } from '@remix-run/node';
import { useLoaderData } from '@remix-run/react';
import type { ReactNode } from 'react';
import { graphql } from '../graphql.ts';
import { type Account, found, idInPath, type RouteArgs, requireSignedIn } from '../portal/account.server.ts';
import { homeRefused } from '../portal/outcomes.tsx';
import { inPortal, receiptPath } from '../portal/paths.ts';
import { PortalPage } from '../portal/portal-page.tsx';
import { readForm } from '../shell/requests.server.ts';
import { defineWords } from '../shell/words.ts';

const WORDS = defineWords({
  en: {
    title: (product: string) => `Withdraw from ${product}?`,
    refund: (amount: string) => `You get ${amount} back, the way you paid. No reason is needed.`,
    accessEnds: 'Your access ends now. This cannot be undone.',
    subscriptionEnds: 'Your subscription and your access end now. This cannot be undone.',
    confirm: (amount: string) => `Withdraw and get ${amount} back`,
    back: 'Go back',
  },
  pt: {
    title: (product) => `Desistir de ${product}?`,
    refund: (amount) =>
      `Você recebe ${amount} de volta, pelo mesmo meio de pagamento. Não precisa justificar.`,
    accessEnds: 'Seu acesso termina agora. Não é possível desfazer.',
    subscriptionEnds: 'Sua assinatura e seu acesso terminam agora. Não é possível desfazer.',
    confirm: (amount) => `Desistir e receber ${amount}`,
    back: 'Voltar',
  },
  es: {
    title: (product) => `¿Desistir de ${product}?`,
    refund: (amount) => `Recuperas ${amount} por el mismo medio de pago. No hace falta dar un motivo.`,
    accessEnds: 'Tu acceso termina ahora. No se puede deshacer.',
    subscriptionEnds: 'Tu suscripción y tu acceso terminan ahora. No se puede deshacer.',
    confirm: (amount) => `Desistir y recuperar ${amount}`,
    back: 'Volver',
  },
});

const Withdrawal = graphql(`
  query Withdrawal($id: ID!) {
    order(id: $id) { id product { name } subscription { id } withdrawal { refund { amount currency } } }
  }
`);
const Withdraw = graphql(`
  mutation Withdraw($orderId: ID!) {
    result: withdrawFromPurchase(input: { orderId: $orderId }) { __typename ... on Order { id } ... on ValidationError { code } }
  }
`);

interface WithdrawalView {
  account: Account;
  productName: string;
  endsSubscription: boolean;
  refund: Money;
  receipt: string;
}

export async function loader(args: RouteArgs): Promise<WithdrawalView> {
  const { account, run } = await requireSignedIn(args);
  const order = found((await run(Withdrawal, { id: idInPath(args) })).order);
  const receipt = inPortal(account.seller, receiptPath(order));
  if (!order.withdrawal) throw redirect(receipt);
  const { product, subscription, withdrawal } = order;
  return {
    account,
    receipt,
    productName: product.name,
    endsSubscription: subscription !== null,
    refund: withdrawal.refund,
  };
}

export async function action(args: RouteArgs): Promise<Response> {
  await readForm(args.request);
  const { account, run } = await requireSignedIn(args);
  const { result } = await run(Withdraw, { orderId: idInPath(args) });
  if (result.__typename === 'ValidationError') return homeRefused(account.seller, result.code);
  return redirect(inPortal(account.seller, receiptPath(result)), 303);
}

export default function WithdrawPage(): ReactNode {
  const { account, productName, endsSubscription, refund, receipt } = useLoaderData<typeof loader>();
  const words = WORDS[account.locale];
  const amount = formatMoney(refund, intlLocale(account.locale));
  return (
    <PortalPage account={account} title={words.title(productName)}>
      <p>{words.refund(amount)}</p>
      <p className="portal-soft">{endsSubscription ? words.subscriptionEnds : words.accessEnds}</p>
      <form method="post" className="portal-buttons side-by-side">
        <button type="submit" className="button danger">
          {words.confirm(amount)}
        </button>
        <a className="button secondary" href={receipt}>
          {words.back}
        </a>
      </form>
    </PortalPage>
  );
}
