import type { ReactNode } from 'react';
import { Card } from '../components/card.tsx';
import { CheckboxField, TextField } from '../forms/fields.tsx';
import { useTexts } from '../language/texts.ts';
import { actions } from '../server/actions.server.ts';
import { saveSettings } from '../settings/settings.server.ts';
import { SettingField, SettingsForm, useSettings } from '../settings/settings-form.tsx';
import { texts } from '../settings/texts.ts';

export const action = actions({
  save: ({ api, form }) =>
    saveSettings(api, {
      metaPixelId: form.optional('metaPixelId'),
      metaAccessToken: form.optional('metaAccessToken') ?? (form.checked('forgetToken') ? null : undefined),
      ga4MeasurementId: form.optional('ga4MeasurementId'),
      googleAdsId: form.optional('googleAdsId'),
      googleAdsLabel: form.optional('googleAdsLabel'),
      tiktokPixelId: form.optional('tiktokPixelId'),
      requireConsent: form.checked('requireConsent'),
    }),
});

export default function PixelSettings(): ReactNode {
  const t = useTexts(texts);
  const { hasMetaAccessToken, requireConsent } = useSettings();
  return (
    <SettingsForm clears="metaAccessToken">
      <Card title={t.pixels} description={t.pixelsHint}>
        <div className="columns">
          <SettingField name="metaPixelId" label={t.metaPixelId} placeholder="123456789012345" />
          <TextField
            name="metaAccessToken"
            label={t.metaAccessToken}
            hint={t.metaTokenHint}
            placeholder={hasMetaAccessToken ? t.stored : undefined}
            autoComplete="off"
            spellCheck={false}
          />
        </div>
        {hasMetaAccessToken && <CheckboxField name="forgetToken" label={t.forgetToken} />}
        <div className="columns">
          <SettingField name="ga4MeasurementId" label={t.ga4} placeholder="G-ABC123XYZ9" />
          <SettingField name="tiktokPixelId" label={t.tiktok} placeholder="C4ABCDEFGH1234567890" />
        </div>
        <div className="columns">
          <SettingField name="googleAdsId" label={t.googleAdsId} placeholder="AW-123456789" />
          <SettingField name="googleAdsLabel" label={t.googleAdsLabel} placeholder="AbC-D_efG-h12" />
        </div>
        <CheckboxField
          name="requireConsent"
          label={t.requireConsent}
          hint={t.consentHint}
          defaultChecked={requireConsent}
        />
      </Card>
    </SettingsForm>
  );
}
