import { Link } from '@remix-run/react';
import { type ReactNode, useEffect, useState } from 'react';
import { ActionForm, SubmitButton } from '../../forms/action-form.tsx';
import { PasswordField, TextField } from '../../forms/fields.tsx';
import { REFUSAL } from '../../fragments.ts';
import { graphql } from '../../graphql.ts';
import { useTexts } from '../../language/texts.ts';
import { accepted, actions } from '../../server/actions.server.ts';
import { languageOf } from '../../server/cookies.server.ts';
import { enter } from '../../server/sign-in.server.ts';
import { Gate } from '../../shell/gate.tsx';
import { texts } from './texts.ts';

const SIGN_UP = graphql(
  `mutation SignUp($input: SignUpInput!) { signUp(input: $input) { __typename ... on SignIn { token } ...Refusal } }`,
  [REFUSAL],
);

export const action = actions({
  async register({ api, form, request }) {
    const locale = await languageOf(request);
    const { signUp } = await api(SIGN_UP, {
      input: {
        name: form.text('name'),
        email: form.text('email'),
        password: form.text('password'),
        timezone: form.optional('timezone'),
        currency: locale === 'pt' ? 'BRL' : 'USD',
        locale,
      },
    });
    throw await enter(request, accepted(signUp).token);
  },
});

export default function Register(): ReactNode {
  const t = useTexts(texts);
  const [timezone, setTimezone] = useState('');
  useEffect(() => setTimezone(Intl.DateTimeFormat().resolvedOptions().timeZone), []);
  return (
    <Gate
      title={t.title}
      footer={
        <>
          {t.known} <Link to="/sign-in">{t.signIn}</Link>
        </>
      }
    >
      <ActionForm intent="register" refusals={t.refusals} values={{ timezone }}>
        <TextField name="name" label={t.name} hint={t.nameHint} autoComplete="organization" required />
        <TextField name="email" label={t.email} type="email" autoComplete="username" required />
        <PasswordField name="password" label={t.password} isNew />
        <SubmitButton>{t.submit}</SubmitButton>
      </ActionForm>
    </Gate>
  );
}
