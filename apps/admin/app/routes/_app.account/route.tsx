import './account.css';
import { LOCALES } from '@paggo/core/vocabulary';
import type { LoaderFunctionArgs } from '@remix-run/node';
import { useLoaderData } from '@remix-run/react';
import type { ResultOf } from 'gql.tada';
import type { ReactNode } from 'react';
import { Button } from '../../components/button.tsx';
import { Card } from '../../components/card.tsx';
import { ConfirmDialog } from '../../components/dialog.tsx';
import { PageHeader } from '../../components/page-header.tsx';
import { ActionForm, SubmitButton } from '../../forms/action-form.tsx';
import { PasswordField, SelectField, TextField } from '../../forms/fields.tsx';
import { REFUSAL } from '../../fragments.ts';
import { graphql } from '../../graphql.ts';
import { common, LOCALE_NAMES } from '../../language/common.ts';
import { useTexts } from '../../language/texts.ts';
import { accepted, actions, done } from '../../server/actions.server.ts';
import { apiFor, found } from '../../server/api.server.ts';
import { SecondFactor } from './second-factor.tsx';
import { Sessions } from './sessions.tsx';
import { texts } from './texts.ts';

const ACCOUNT = graphql(`
  query OwnAccount {
    viewer { user { name email locale totpEnabled recoveryCodesLeft } }
    sessions(first: 100) { nodes { id userAgent current createdAt } }
  }
`);
const UPDATE_PROFILE = graphql(
  'mutation UpdateProfile($input: UpdateProfileInput!) { updateProfile(input: $input) { __typename ...Refusal } }',
  [REFUSAL],
);
const CHANGE_PASSWORD = graphql(
  'mutation ChangePassword($input: ChangePasswordInput!) { changePassword(input: $input) { __typename ...Refusal } }',
  [REFUSAL],
);
const START_TOTP = graphql(
  `mutation StartTotp($password: String!) {
    startTotp(input: { password: $password }) { __typename ... on TotpSetup { secret uri } ...Refusal }
  }`,
  [REFUSAL],
);
const CONFIRM_TOTP = graphql(
  `mutation ConfirmTotp($code: String!) {
    confirmTotp(input: { code: $code }) { __typename ... on RecoveryCodes { codes } ...Refusal }
  }`,
  [REFUSAL],
);
const DISABLE_TOTP = graphql(
  'mutation DisableTotp($input: DisableTotpInput!) { disableTotp(input: $input) { __typename ...Refusal } }',
  [REFUSAL],
);
const REVOKE = graphql(
  'mutation RevokeSession($id: ID!) { revokeSession(input: { id: $id }) { __typename ...Refusal } }',
  [REFUSAL],
);

type Data = ResultOf<typeof ACCOUNT>;

export async function loader(
  args: LoaderFunctionArgs,
): Promise<{ user: NonNullable<Data['viewer']['user']>; sessions: Data['sessions']['nodes'] }> {
  const { viewer, sessions } = await apiFor(args)(ACCOUNT, {});
  return { user: found(viewer.user), sessions: sessions.nodes };
}

export const action = actions({
  async profile({ api, form }) {
    const input = { name: form.text('name'), locale: form.choice('locale', LOCALES) };
    return done((await api(UPDATE_PROFILE, { input })).updateProfile);
  },
  async password({ api, form }) {
    const input = { password: form.text('password'), newPassword: form.text('newPassword') };
    return done((await api(CHANGE_PASSWORD, { input })).changePassword);
  },
  async startTotp({ api, form }) {
    const { secret, uri } = accepted((await api(START_TOTP, { password: form.text('password') })).startTotp);
    return { result: { secret, uri } };
  },
  async confirmTotp({ api, form }) {
    const { codes } = accepted((await api(CONFIRM_TOTP, { code: form.text('code') })).confirmTotp);
    return { result: { codes: codes.join('\n') } };
  },
  async disableTotp({ api, form }) {
    const input = { password: form.text('password'), code: form.text('code') };
    return done((await api(DISABLE_TOTP, { input })).disableTotp);
  },
  revoke: async ({ api, form }) => done((await api(REVOKE, { id: form.text('id') })).revokeSession),
});

export default function OwnAccount(): ReactNode {
  const t = useTexts(texts);
  const shared = useTexts(common);
  const { user, sessions } = useLoaderData<typeof loader>();
  const changePassword = (
    <ConfirmDialog
      intent="password"
      title={t.changePassword}
      trigger={<Button>{t.changePassword}</Button>}
      confirm={shared.save}
      success={t.passwordChanged}
    >
      <PasswordField name="password" label={t.presentPassword} />
      <PasswordField name="newPassword" label={t.newPassword} isNew />
    </ConfirmDialog>
  );
  return (
    <div className="stack narrow">
      <PageHeader title={t.title} description={user.email} />
      <Card title={t.profile}>
        <ActionForm intent="profile" success={shared.saved}>
          <div className="columns">
            <TextField name="name" label={t.name} autoComplete="name" defaultValue={user.name} />
            <SelectField
              name="locale"
              label={t.emailLanguage}
              options={[
                { value: '', label: t.merchantLanguage },
                ...LOCALES.map((value) => ({ value, label: LOCALE_NAMES[value] })),
              ]}
              defaultValue={user.locale ?? ''}
            />
          </div>
          <div className="form-actions">
            <SubmitButton>{shared.save}</SubmitButton>
          </div>
        </ActionForm>
      </Card>
      <Card title={t.password} description={t.passwordHint} actions={changePassword} />
      <SecondFactor enabled={user.totpEnabled} codesLeft={user.recoveryCodesLeft} />
      <Sessions sessions={sessions} />
    </div>
  );
}
