import type { Locale } from '@paggo/core/vocabulary';
import { runOperation } from '@paggo/ui/operations';
import { redirect } from '@remix-run/node';
import { useActionData, useLoaderData } from '@remix-run/react';
import { MailCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { graphql } from '../graphql.ts';
import {
  findSignedIn,
  nextPath,
  onwardAddress,
  queryOf,
  type RouteArgs,
  sellerOfPage,
} from '../portal/account.server.ts';
import { Refused } from '../portal/outcomes.tsx';
import { inPortal } from '../portal/paths.ts';
import { Field } from '../shell/field.tsx';
import { Column } from '../shell/frame.tsx';
import { localeOf } from '../shell/locale.server.ts';
import { Notice, Outcome } from '../shell/outcome.tsx';
import { Page } from '../shell/page.tsx';
import { readForm } from '../shell/requests.server.ts';
import type { Seller } from '../shell/seller.ts';
import { defineWords } from '../shell/words.ts';

const WORDS = defineWords({
  en: {
    title: 'Sign in to your account',
    intro: 'Enter the e-mail you bought with, and we will send you a link. No password is needed.',
    email: 'E-mail',
    invalid: 'Check this e-mail address.',
    send: 'Send me a link',
    expired: 'That link has expired or was already used. Ask for a new one.',
    signedOut: 'You have signed out.',
    sent: 'Check your inbox',
    sentTo: (email: string) => `If ${email} has a purchase here, a sign-in link is on its way.`,
    hint: 'The link works once, for 30 minutes. If it does not arrive, look in your spam folder.',
    another: 'Use another e-mail',
    mailbox: 'Open the test mailbox',
  },
  pt: {
    title: 'Entre na sua conta',
    intro: 'Digite o e-mail que você usou na compra, e enviaremos um link. Não precisa de senha.',
    email: 'E-mail',
    invalid: 'Confira este endereço de e-mail.',
    send: 'Enviar link',
    expired: 'Esse link expirou ou já foi usado. Peça um novo.',
    signedOut: 'Você saiu da sua conta.',
    sent: 'Confira sua caixa de entrada',
    sentTo: (email) => `Se ${email} tem uma compra aqui, o link de acesso está a caminho.`,
    hint: 'O link funciona uma vez, por 30 minutos. Se não chegar, procure na pasta de spam.',
    another: 'Usar outro e-mail',
    mailbox: 'Abrir a caixa de teste',
  },
  es: {
    title: 'Entra en tu cuenta',
    intro: 'Escribe el correo con el que compraste y te enviaremos un enlace. No necesitas contraseña.',
    email: 'Correo electrónico',
    invalid: 'Revisa esta dirección de correo.',
    send: 'Enviar enlace',
    expired: 'Ese enlace venció o ya se usó. Pide uno nuevo.',
    signedOut: 'Saliste de tu cuenta.',
    sent: 'Revisa tu bandeja de entrada',
    sentTo: (email) => `Si ${email} tiene una compra aquí, el enlace de acceso va en camino.`,
    hint: 'El enlace funciona una vez, durante 30 minutos. Si no llega, busca en la carpeta de spam.',
    another: 'Usar otro correo',
    mailbox: 'Abrir el buzón de prueba',
  },
});

const RequestLink = graphql(`
  mutation RequestPortalLink($input: RequestPortalLinkInput!) {
    requestPortalLink(input: $input) {
      __typename
      ... on PortalLinkRequest { email }
      ... on ValidationError { code }
    }
  }
`);
const Mailbox = graphql('query PortalMailbox { sandbox { mailUrl } }');

interface SignInView {
  seller: Seller | null;
  locale: Locale;
  address: string;
  after: string | null;
}

export async function loader(args: RouteArgs): Promise<SignInView> {
  const { request } = args;
  const seller = await sellerOfPage(args);
  if (seller && (await findSignedIn(args, seller))) throw redirect(onwardAddress(request, seller));
  return {
    seller,
    locale: localeOf(request, seller?.locale),
    address: inPortal(seller, '/my/sign-in', { next: nextPath(request) }),
    after: queryOf(request).get('after'),
  };
}

interface Answer {
  email: string;
  refused: string | null;
  mailboxUrl: string | null;
}

export async function action(args: RouteArgs): Promise<Answer> {
  const { request, context } = args;
  const { email = '' } = await readForm(request);
  const seller = await sellerOfPage(args);
  const locale = localeOf(request, seller?.locale);
  const input = { email, sellerId: seller?.id, locale, returnPath: nextPath(request) };
  const { requestPortalLink: result } = await runOperation(context.host, RequestLink, { input });
  if (result.__typename === 'ValidationError') return { email, refused: result.code, mailboxUrl: null };
  const { sandbox } = await runOperation(context.host, Mailbox, {});
  const mailboxUrl = sandbox && `${sandbox.mailUrl}?to=${encodeURIComponent(result.email)}`;
  return { email: result.email, refused: null, mailboxUrl };
}

export default function SignIn(): ReactNode {
  const { seller, locale, address, after } = useLoaderData<typeof loader>();
  const answer = useActionData<typeof action>();
  const words = WORDS[locale];
  const invalid = answer?.refused === 'INVALID_INPUT';
  return (
    <Page title={words.title} locale={locale} seller={seller}>
      <Column seller={seller}>
        {answer && !answer.refused ? (
          <section className="card">
            <Outcome icon={MailCheck} tone="info" title={words.sent}>
              <p>{words.sentTo(answer.email)}</p>
              <p className="muted">{words.hint}</p>
            </Outcome>
            <div className="stack">
              {answer.mailboxUrl && (
                <a className="button" href={answer.mailboxUrl}>
                  {words.mailbox}
                </a>
              )}
              <a className="button secondary" href={address}>
                {words.another}
              </a>
            </div>
          </section>
        ) : (
          <form method="post" action={address} className="card" noValidate>
            {after === 'expired' && <Notice tone="warn">{words.expired}</Notice>}
            {after === 'sign-out' && <Notice tone="good">{words.signedOut}</Notice>}
            <Refused code={invalid ? null : answer?.refused} />
            <div className="outcome">
              <h1>{words.title}</h1>
              <p>{words.intro}</p>
            </div>
            <Field
              name="email"
              type="email"
              label={words.email}
              autoComplete="email"
              autoCapitalize="none"
              spellCheck={false}
              required
              defaultValue={answer?.email}
              error={invalid ? words.invalid : null}
            />
            <button type="submit" className="button block">
              {words.send}
            </button>
          </form>
        )}
      </Column>
    </Page>
  );
}
