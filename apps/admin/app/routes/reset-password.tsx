import { Link, useSearchParams } from '@remix-run/react';
import type { ReactNode } from 'react';
import { ActionForm, SubmitButton } from '../forms/action-form.tsx';
import { PasswordField } from '../forms/fields.tsx';
import { REFUSAL } from '../fragments.ts';
import { graphql } from '../graphql.ts';
import { defineTexts, useTexts } from '../language/texts.ts';
import { accepted, actions } from '../server/actions.server.ts';
import { Gate } from '../shell/gate.tsx';

const texts = defineTexts({
  en: {
    title: 'Choose a new password',
    password: 'New password',
    submit: 'Save password',
    done: 'Password changed. Sign in with it.',
    again: 'Ask for a new link',
  },
  pt: {
    title: 'Escolha uma nova senha',
    password: 'Nova senha',
    submit: 'Salvar senha',
    done: 'Senha trocada. Entre com ela.',
    again: 'Pedir um novo link',
  },
});

const RESET = graphql(
  'mutation ResetPassword($input: ResetPasswordInput!) { resetPassword(input: $input) { __typename ...Refusal } }',
  [REFUSAL],
);

export const action = actions({
  async reset({ api, form }) {
    const input = { token: form.text('token'), password: form.text('password') };
    accepted((await api(RESET, { input })).resetPassword);
    return { next: '/sign-in' };
  },
});

export default function ResetPassword(): ReactNode {
  const t = useTexts(texts);
  const token = useSearchParams()[0].get('token') || 'missing';
  return (
    <Gate title={t.title} footer={<Link to="/forgot-password">{t.again}</Link>}>
      <ActionForm intent="reset" values={{ token }} success={t.done}>
        <PasswordField name="password" label={t.password} isNew />
        <SubmitButton>{t.submit}</SubmitButton>
      </ActionForm>
    </Gate>
  );
}
