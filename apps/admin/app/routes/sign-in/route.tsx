import type { LoaderFunctionArgs } from '@remix-run/node';
import { Link, useLoaderData } from '@remix-run/react';
import { type ReactNode, useState } from 'react';
import { ActionForm, SubmitButton } from '../../forms/action-form.tsx';
import { PasswordField, TextField } from '../../forms/fields.tsx';
import { REFUSAL } from '../../fragments.ts';
import { graphql } from '../../graphql.ts';
import { useTexts } from '../../language/texts.ts';
import { accepted, actions } from '../../server/actions.server.ts';
import { apiFor } from '../../server/api.server.ts';
import { enter } from '../../server/sign-in.server.ts';
import { Gate } from '../../shell/gate.tsx';
import { texts } from './texts.ts';

const SIGN_UP_OPEN = graphql('query SignUpOpen { signUpOpen }');
const SIGN_IN = graphql(
  `mutation SignIn($input: SignInInput!) { signIn(input: $input) { __typename ... on SignIn { token } ...Refusal } }`,
  [REFUSAL],
);

export function loader(args: LoaderFunctionArgs): Promise<{ signUpOpen: boolean }> {
  return apiFor(args)(SIGN_UP_OPEN, {});
}

export const action = actions({
  async signIn({ api, form, request }) {
    const input = { email: form.text('email'), password: form.text('password'), code: form.optional('code') };
    throw await enter(request, accepted((await api(SIGN_IN, { input })).signIn).token);
  },
});

export default function SignIn(): ReactNode {
  const t = useTexts(texts);
  const { signUpOpen } = useLoaderData<typeof loader>();
  const [needsCode, setNeedsCode] = useState(false);
  return (
    <Gate
      title={t.title}
      footer={
        signUpOpen && (
          <>
            {t.newHere} <Link to="/register">{t.register}</Link>
          </>
        )
      }
    >
      <ActionForm
        intent="signIn"
        refusals={t.refusals}
        onRefused={(code) => code === 'TOTP_REQUIRED' && setNeedsCode(true)}
      >
        <TextField name="email" label={t.email} type="email" autoComplete="username" required />
        <PasswordField
          name="password"
          label={t.password}
          hint={<Link to="/forgot-password">{t.forgot}</Link>}
        />
        {/* Hidden, not absent, so that the refusal which asks for it has a place. */}
        <div hidden={!needsCode}>
          <TextField
            key={String(needsCode)}
            name="code"
            label={t.code}
            hint={t.codeHint}
            autoComplete="one-time-code"
            autoFocus={needsCode}
          />
        </div>
        <SubmitButton>{t.submit}</SubmitButton>
      </ActionForm>
    </Gate>
  );
}
