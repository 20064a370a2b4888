import { LOCALES } from '@paggo/core/vocabulary';
import { useLoaderData } from '@remix-run/react';
import { type ReactNode, useState } from 'react';
import { Card } from '../components/card.tsx';
import { CurrencyField } from '../forms/currency-field.tsx';
import { Field, NumberField, SelectField, TextField } from '../forms/fields.tsx';
import { ImageField } from '../forms/image-field.tsx';
import { common, LOCALE_NAMES } from '../language/common.ts';
import { useTexts } from '../language/texts.ts';
import { actions } from '../server/actions.server.ts';
import { imageIdOf } from '../server/image.server.ts';
import { saveSettings } from '../settings/settings.server.ts';
import { SettingField, SettingsForm, useSettings } from '../settings/settings-form.tsx';
import { texts } from '../settings/texts.ts';

export function loader(): { timezones: string[] } {
  return { timezones: ['UTC', ...Intl.supportedValuesOf('timeZone')] };
}

export const action = actions({
  async save(args) {
    const { api, form } = args;
    return saveSettings(api, {
      name: form.text('name'),
      accentColor: form.text('accentColor'),
      domain: form.optional('domain'),
      currency: form.text('currency'),
      timezone: form.text('timezone'),
      locale: form.choice('locale', LOCALES),
      legalName: form.optional('legalName'),
      legalDocument: form.optional('legalDocument'),
      legalAddress: form.optional('legalAddress'),
      supportEmail: form.optional('supportEmail'),
      guaranteeDays: form.integer('guaranteeDays'),
      logoId: await imageIdOf(args, 'logoId'),
    });
  },
});

function ColourField({ label, saved }: { label: string; saved: string }): ReactNode {
  const [colour, setColour] = useState(saved);
  return (
    <Field name="accentColor" label={label}>
      {(control) => (
        <div className="control">
          <input
            type="color"
            aria-label={`${label} (RGB)`}
            value={/^#[\da-f]{6}$/i.test(colour) ? colour : saved}
            onChange={({ target }) => setColour(target.value.toUpperCase())}
          />
          <input {...control} value={colour} onChange={({ target }) => setColour(target.value)} />
        </div>
      )}
    </Field>
  );
}

export default function BusinessSettings(): ReactNode {
  const t = useTexts(texts);
  const shared = useTexts(common);
  const settings = useSettings();
  const [currency, setCurrency] = useState(settings.currency);
  const timezones = new Set([...useLoaderData<typeof loader>().timezones, settings.timezone]);
  return (
    <SettingsForm>
      <Card title={t.brand} description={t.brandHint}>
        <div className="columns">
          <TextField name="name" label={t.name} defaultValue={settings.name} required />
          <ColourField label={t.colour} saved={settings.accentColor} />
        </div>
        <ImageField
          key={settings.logoId}
          name="logoId"
          label={t.logo}
          optional
          savedId={settings.logoId}
          savedUrl={settings.logoUrl}
        />
        <SettingField
          name="domain"
          label={t.domain}
          hint={t.domainHint}
          optional
          placeholder="pay.example.com"
        />
      </Card>
      <Card title={t.region}>
        <div className="columns">
          <CurrencyField
            name="currency"
            label={shared.currency}
            hint={t.currencyHint}
            value={currency}
            onChange={({ target }) => setCurrency(target.value)}
          />
          <SelectField
            name="timezone"
            label={t.timezone}
            hint={t.timezoneHint}
            options={[...timezones].map((value) => ({ value, label: value.replaceAll('_', ' ') }))}
            defaultValue={settings.timezone}
          />
          <SelectField
            name="locale"
            label={t.language}
            hint={t.languageHint}
            options={LOCALES.map((value) => ({ value, label: LOCALE_NAMES[value] }))}
            defaultValue={settings.locale}
          />
        </div>
      </Card>
      <Card title={t.legal} description={t.legalHint}>
        <div className="columns">
          <SettingField name="legalName" label={t.legalName} />
          <SettingField name="legalDocument" label={t.legalDocument} />
        </div>
        <SettingField name="legalAddress" label={t.legalAddress} />
        <div className="columns">
          <SettingField name="supportEmail" label={t.supportEmail} hint={t.supportEmailHint} type="email" />
          <NumberField
            name="guaranteeDays"
            label={t.guaranteeDays}
            hint={t.guaranteeHint}
            defaultValue={settings.guaranteeDays}
          />
        </div>
      </Card>
    </SettingsForm>
  );
}
