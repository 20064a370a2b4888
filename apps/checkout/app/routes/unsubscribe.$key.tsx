import type { Locale } from '@paggo/core/vocabulary';
import { runOperation } from '@paggo/ui/operations';
import { useLoaderData } from '@remix-run/react';
import { BellOff, Check } from 'lucide-react';
import type { ReactNode } from 'react';
import { graphql } from '../graphql.ts';
import { found, idInPath, type RouteArgs } from '../portal/account.server.ts';
import { Column } from '../shell/frame.tsx';
import { localeOf } from '../shell/locale.server.ts';
import { Outcome } from '../shell/outcome.tsx';
import { Page } from '../shell/page.tsx';
import { refuseOnOthersDomain } from '../shell/seller.server.ts';
import { type Seller, SellerFields } from '../shell/seller.ts';
import { defineWords } from '../shell/words.ts';

const WORDS = defineWords({
  en: {
    ask: 'Stop these reminders?',
    done: 'You are unsubscribed',
    text: (seller: string) =>
      `${seller} will no longer remind you of unfinished purchases. Receipts and billing notices will still arrive.`,
    button: 'Unsubscribe',
  },
  pt: {
    ask: 'Parar de receber lembretes?',
    done: 'Você não receberá mais lembretes',
    text: (seller) =>
      `${seller} não vai mais lembrar você de compras não concluídas. Recibos e avisos de cobrança continuam chegando.`,
    button: 'Não quero mais receber',
  },
  es: {
    ask: '¿Dejar de recibir recordatorios?',
    done: 'Te diste de baja',
    text: (seller) =>
      `${seller} ya no te recordará las compras sin terminar. Los recibos y avisos de cobro seguirán llegando.`,
    button: 'Darme de baja',
  },
});

const Recipient = graphql(
  'query Recipient($key: String!) { recoveryRecipient(key: $key) { unsubscribed seller { ...SellerFields } } }',
  [SellerFields],
);
const Unsubscribe = graphql(
  'mutation Unsubscribe($key: String!) { unsubscribeFromRecovery(input: { key: $key }) { __typename } }',
);

/** Changes nothing, since mail scanners open links. */
export async function loader(
  args: RouteArgs,
): Promise<{ seller: Seller; unsubscribed: boolean; locale: Locale }> {
  const { request, context } = args;
  const { recoveryRecipient } = await runOperation(context.host, Recipient, { key: idInPath(args, 'key') });
  const { seller, unsubscribed } = found(recoveryRecipient);
  await refuseOnOthersDomain(context.host, request, seller);
  return { seller, unsubscribed, locale: localeOf(request, seller.locale) };
}

/** Mail providers post here too (RFC 8058), from elsewhere and with no cookie. The key is the whole proof. */
export async function action(args: RouteArgs): Promise<null> {
  await runOperation(args.context.host, Unsubscribe, { key: idInPath(args, 'key') });
  return null;
}

export default function UnsubscribePage(): ReactNode {
  const { seller, unsubscribed, locale } = useLoaderData<typeof loader>();
  const words = WORDS[locale];
  const title = unsubscribed ? words.done : words.ask;
  return (
    <Page title={title} locale={locale} seller={seller}>
      <Column seller={seller}>
        <form method="post" className="card">
          <Outcome icon={unsubscribed ? Check : BellOff} tone={unsubscribed ? 'good' : 'plain'} title={title}>
            <p>{words.text(seller.name)}</p>
          </Outcome>
          {!unsubscribed && (
            <button type="submit" className="button block">
              {words.button}
            </button>
          )}
        </form>
      </Column>
    </Page>
  );
}
