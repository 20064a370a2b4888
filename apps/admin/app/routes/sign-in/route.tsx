import type { LoaderFunctionArgs } from '@remix-run/node';
import { Link, useLoaderData } from '@remix-run/react';
import type { ReactNode } from 'react';
import { ActionForm, SubmitButton } from '../../forms/action-form.tsx';
import { TextField } from '../../forms/fields.tsx';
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
    const input = { email: form.text('email'), password: form.text('password') };
    throw await enter(request, accepted((await api(SIGN_IN, { input })).signIn).token);
  },
});

export default function SignIn(): ReactNode {
  const t = useTexts(texts);
  const { signUpOpen } = useLoaderData<typeof loader>();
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
      <ActionForm intent="signIn" refusals={t.refusals}>
        <TextField name="email" label={t.email} type="email" autoComplete="username" required />
        <TextField
          name="password"
          label={t.password}
          type="password"
          autoComplete="current-password"
          required
        />
        <SubmitButton>{t.submit}</SubmitButton>
      </ActionForm>
    </Gate>
  );
}
