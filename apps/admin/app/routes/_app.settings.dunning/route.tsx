import { DUNNING_TONES, toneOfDay } from '@paggo/core/dunning';
import { LOCALES } from '@paggo/core/vocabulary';
import type { LoaderFunctionArgs } from '@remix-run/node';
import { useLoaderData } from '@remix-run/react';
import type { ResultOf } from 'gql.tada';
import { type ReactNode, useState } from 'react';
import { Card } from '../../components/card.tsx';
import { NumberField, SelectField, TextField } from '../../forms/fields.tsx';
import { REFUSAL } from '../../fragments.ts';
import { graphql } from '../../graphql.ts';
import { LOCALE_NAMES } from '../../language/common.ts';
import { useTexts } from '../../language/texts.ts';
import { accepted, actions, done } from '../../server/actions.server.ts';
import { apiFor, found } from '../../server/api.server.ts';
import { type SubmittedForm, UnreadableField } from '../../server/submitted-form.server.ts';
import { saveSettings } from '../../settings/settings.server.ts';
import { SettingsForm, useSettings } from '../../settings/settings-form.tsx';
import { EmailEditor } from './email-editor.tsx';
import { texts } from './texts.ts';

const WORDING = graphql('fragment Wording on DunningText @_unmask { tone subject body custom }');
const WORDINGS = graphql(
  `
  query DunningTexts {
    viewer {
      merchant {
        pt: dunningTexts(locale: pt) { ...Wording }
        en: dunningTexts(locale: en) { ...Wording }
        es: dunningTexts(locale: es) { ...Wording }
      }
    }
  }
`,
  [WORDING],
);
const PREVIEW = graphql(
  `query DunningPreview($input: SetDunningTextInput!) {
    dunningPreview(input: $input) { __typename ... on EmailPreview { subject html } ...Refusal }
  }`,
  [REFUSAL],
);
const WRITE = graphql(
  `mutation SetDunningText($input: SetDunningTextInput!) { setDunningText(input: $input) { __typename ...Refusal } }`,
  [REFUSAL],
);

export async function loader(
  args: LoaderFunctionArgs,
): Promise<ResultOf<typeof WORDINGS>['viewer']['merchant']> {
  return (await apiFor(args)(WORDINGS, {})).viewer.merchant;
}

function textInput(form: SubmittedForm): ReturnType<typeof graphql.scalar<'SetDunningTextInput'>> {
  return {
    tone: found(form.choice('tone', DUNNING_TONES)),
    locale: found(form.choice('locale', LOCALES)),
    subject: form.optional('subject'),
    body: form.optional('body'),
  };
}

export const action = actions({
  save({ api, form }) {
    const days = form
      .text('dunningDays')
      .split(/[\s,;]+/)
      .filter(Boolean);
    if (!days.every((day) => /^\d{1,9}$/.test(day)))
      throw new UnreadableField('dunningDays', 'Use a whole number.');
    return saveSettings(api, {
      dunningDays: days.map(Number),
      dunningCancelDay: form.integer('dunningCancelDay'),
      dunningSmsDay: form.integer('dunningSmsDay'),
    });
  },
  write: async ({ api, form }) => done((await api(WRITE, { input: textInput(form) })).setDunningText),
  async preview({ api, form }) {
    const { subject, html } = accepted((await api(PREVIEW, { input: textInput(form) })).dunningPreview);
    return { result: { subject, html } };
  },
});

export default function DunningSettings(): ReactNode {
  const t = useTexts(texts);
  const settings = useSettings();
  const [chosenTone, setTone] = useState('first');
  const [chosenLocale, setLocale] = useState<string>(settings.locale);
  const locale = LOCALES.find((known) => known === chosenLocale) ?? settings.locale;
  const steps = useLoaderData<typeof loader>()
    [locale].map((wording) => ({
      wording,
      days: [0, ...settings.dunningDays].filter((day) => toneOfDay(settings, day) === wording.tone),
    }))
    .filter(({ days }) => days.length > 0);
  const wording = (steps.find((step) => step.wording.tone === chosenTone) ?? steps[0])?.wording;
  return (
    <>
      <SettingsForm>
        <Card title={t.schedule} description={t.scheduleHint}>
          <div className="columns">
            <TextField
              name="dunningDays"
              label={t.retryDays}
              hint={t.retryDaysHint}
              defaultValue={settings.dunningDays.join(', ')}
            />
            <NumberField
              name="dunningCancelDay"
              label={t.cancelDay}
              defaultValue={settings.dunningCancelDay}
            />
            <NumberField
              name="dunningSmsDay"
              label={t.smsDay}
              hint={t.smsDayHint}
              optional
              defaultValue={settings.dunningSmsDay}
            />
          </div>
        </Card>
      </SettingsForm>
      <Card title={t.emails} description={t.emailsHint}>
        <div className="columns">
          <SelectField
            name="tone"
            label={t.email}
            options={steps.map(({ wording: { tone }, days }) => ({
              value: tone,
              label: `${t.day} ${days.join(', ')}: ${t.tones[tone]}`,
            }))}
            value={wording?.tone}
            onChange={({ target }) => setTone(target.value)}
          />
          <SelectField
            name="locale"
            label={t.language}
            options={LOCALES.map((value) => ({ value, label: LOCALE_NAMES[value] }))}
            value={locale}
            onChange={({ target }) => setLocale(target.value)}
          />
        </div>
        {wording && <EmailEditor key={`${wording.tone} ${locale}`} locale={locale} {...wording} />}
      </Card>
    </>
  );
}
