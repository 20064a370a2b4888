import { Link } from '@remix-run/react';
import { type ReactNode, useState } from 'react';
import { Notice } from '../components/notice.tsx';
import { ActionForm, SubmitButton } from '../forms/action-form.tsx';
import { TextField } from '../forms/fields.tsx';
import { REFUSAL } from '../fragments.ts';
import { graphql } from '../graphql.ts';
import { defineTexts, useTexts } from '../language/texts.ts';
import { actions, done } from '../server/actions.server.ts';
import { Gate } from '../shell/gate.tsx';

const texts = defineTexts({
  en: {
    title: 'Reset your password',
    email: 'E-mail',
    submit: 'Send me a link',
    sent: 'If that address has an account, a link is on its way. It works for an hour.',
    back: 'Back to sign-in',
  },
  pt: {
    title: 'Redefina sua senha',
    email: 'E-mail',
    submit: 'Enviar link',
    sent: 'Se esse e-mail tiver uma conta, o link está a caminho. Ele vale por uma hora.',
    back: 'Voltar para o login',
  },
});

const REQUEST = graphql(
  `mutation RequestPasswordReset($email: String!) { requestPasswordReset(input: { email: $email }) { __typename ...Refusal } }`,
  [REFUSAL],
);

export const action = actions({
  request: async ({ api, form }) =>
    done((await api(REQUEST, { email: form.text('email') })).requestPasswordReset),
});

export default function ForgotPassword(): ReactNode {
  const t = useTexts(texts);
  const [sent, setSent] = useState(false);
  return (
    <Gate title={t.title} footer={<Link to="/sign-in">{t.back}</Link>}>
      {sent ? (
        <Notice tone="good" alert>
          {t.sent}
        </Notice>
      ) : (
        <ActionForm intent="request" onDone={() => setSent(true)}>
          <TextField name="email" label={t.email} type="email" autoComplete="username" required />
          <SubmitButton>{t.submit}</SubmitButton>
        </ActionForm>
      )}
    </Gate>
  );
}
