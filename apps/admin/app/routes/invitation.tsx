import type { LoaderFunctionArgs } from '@remix-run/node';
import { Link, useLoaderData, useSearchParams } from '@remix-run/react';
import type { ResultOf } from 'gql.tada';
import type { ReactNode } from 'react';
import { ActionForm, SubmitButton } from '../forms/action-form.tsx';
import { PasswordField, TextField } from '../forms/fields.tsx';
import { REFUSAL } from '../fragments.ts';
import { graphql } from '../graphql.ts';
import { common } from '../language/common.ts';
import { defineTexts, useTexts } from '../language/texts.ts';
import { accepted, actions } from '../server/actions.server.ts';
import { readAddress } from '../server/address.server.ts';
import { apiFor } from '../server/api.server.ts';
import { enter } from '../server/sign-in.server.ts';
import { Gate } from '../shell/gate.tsx';

const texts = defineTexts({
  en: {
    title: (merchant: string) => `Join ${merchant}`,
    role: (role: string) => `Your role: ${role}.`,
    email: 'E-mail',
    name: 'Your name',
    password: 'Password',
    submit: 'Accept invitation',
    gone: 'This invitation no longer works',
    goneHint: 'It has been used, has expired or was revoked. Ask for a new one.',
    signIn: 'Sign in',
    refusals: {},
  },
  pt: {
    title: (merchant) => `Junte-se a ${merchant}`,
    role: (role) => `Seu papel: ${role}.`,
    email: 'E-mail',
    name: 'Seu nome',
    password: 'Senha',
    submit: 'Aceitar convite',
    gone: 'Este convite não vale mais',
    goneHint: 'Ele já foi usado, expirou ou foi revogado. Peça um novo.',
    signIn: 'Entrar',
    refusals: { EMAIL_UNAVAILABLE: 'Seu e-mail já tem uma conta. Peça um convite para outro endereço.' },
  },
});

const INVITATION = graphql(
  'query Invitation($token: String!) { invitation(token: $token) { email role merchantName } }',
);
const ACCEPT = graphql(
  `mutation AcceptInvitation($input: AcceptInvitationInput!) {
    acceptInvitation(input: $input) { __typename ... on SignIn { token } ...Refusal }
  }`,
  [REFUSAL],
);

export function loader(args: LoaderFunctionArgs): Promise<ResultOf<typeof INVITATION>> {
  return apiFor(args)(INVITATION, { token: readAddress(args.request).text('token') ?? '' });
}

export const action = actions({
  async accept({ api, form, request }) {
    const input = { token: form.text('token'), name: form.text('name'), password: form.text('password') };
    throw await enter(request, accepted((await api(ACCEPT, { input })).acceptInvitation).token);
  },
});

export default function Invitation(): ReactNode {
  const t = useTexts(texts);
  const { roles } = useTexts(common);
  const { invitation } = useLoaderData<typeof loader>();
  const token = useSearchParams()[0].get('token') ?? '';
  if (!invitation)
    return (
      <Gate title={t.gone} footer={<Link to="/sign-in">{t.signIn}</Link>}>
        <p className="muted">{t.goneHint}</p>
      </Gate>
    );
  return (
    <Gate title={t.title(invitation.merchantName)}>
      <ActionForm intent="accept" values={{ token }} refusals={t.refusals}>
        <TextField
          name="email"
          label={t.email}
          hint={t.role(roles[invitation.role])}
          autoComplete="username"
          value={invitation.email}
          readOnly
        />
        <TextField name="name" label={t.name} autoComplete="name" required />
        <PasswordField name="password" label={t.password} isNew />
        <SubmitButton>{t.submit}</SubmitButton>
      </ActionForm>
    </Gate>
  );
}
