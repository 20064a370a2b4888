import { Send } from 'lucide-react';
import type { ReactNode } from 'react';
import { Can } from '../components/can.tsx';
import { Card } from '../components/card.tsx';
import { ActionForm, SubmitButton } from '../forms/action-form.tsx';
import { CheckboxField } from '../forms/fields.tsx';
import { REFUSAL } from '../fragments.ts';
import { graphql } from '../graphql.ts';
import { useTexts } from '../language/texts.ts';
import { actions, done } from '../server/actions.server.ts';
import { saveSettings } from '../settings/settings.server.ts';
import { SettingField, SettingsForm, useSettings } from '../settings/settings-form.tsx';
import { texts } from '../settings/texts.ts';
import { useViewer } from '../shell/viewer.ts';

const SEND_TEST = graphql('mutation SendTestEmail { sendTestEmail { __typename ...Refusal } }', [REFUSAL]);

export const action = actions({
  save: ({ api, form }) =>
    saveSettings(api, {
      senderName: form.optional('senderName'),
      senderEmail: form.optional('senderEmail'),
      recoveryEnabled: form.checked('recoveryEnabled'),
      recoverySecondEmail: form.checked('recoverySecondEmail'),
    }),
  test: async ({ api }) => done((await api(SEND_TEST, {})).sendTestEmail),
});

export default function EmailSettings(): ReactNode {
  const t = useTexts(texts);
  const settings = useSettings();
  const { user } = useViewer();
  return (
    <div className="split">
      <SettingsForm>
        <Card title={t.sender} description={t.senderHint}>
          <SettingField name="senderName" label={t.senderName} optional placeholder={settings.name} />
          <SettingField
            name="senderEmail"
            label={t.senderEmail}
            hint={t.senderEmailHint}
            optional
            type="email"
          />
        </Card>
        <Card title={t.recovery}>
          <CheckboxField
            name="recoveryEnabled"
            label={t.recoveryEnabled}
            hint={t.recoveryHint}
            defaultChecked={settings.recoveryEnabled}
          />
          <CheckboxField
            name="recoverySecondEmail"
            label={t.recoverySecond}
            defaultChecked={settings.recoverySecondEmail}
          />
        </Card>
      </SettingsForm>
      <Can scope="settings:write">
        <Card title={t.test} description={t.testHint(user?.email ?? '')}>
          <ActionForm intent="test" success={t.testSent}>
            <SubmitButton variant="secondary" icon={Send}>
              {t.sendTest}
            </SubmitButton>
          </ActionForm>
        </Card>
      </Can>
    </div>
  );
}
