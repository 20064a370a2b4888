import './dunning.css';
import type { DunningTone } from '@paggo/core/dunning';
import type { Locale } from '@paggo/core/vocabulary';
import { useFetcher } from '@remix-run/react';
import { type ReactNode, useEffect, useState } from 'react';
import { Button } from '../../components/button.tsx';
import { Can, EditableBy } from '../../components/can.tsx';
import { ConfirmDialog } from '../../components/dialog.tsx';
import { Notice } from '../../components/notice.tsx';
import { ActionForm, SubmitButton } from '../../forms/action-form.tsx';
import { TextAreaField, TextField } from '../../forms/fields.tsx';
import type { Outcome } from '../../forms/outcome.ts';
import { wordProblem } from '../../forms/problem-wording.ts';
import { common } from '../../language/common.ts';
import { useLanguage, useTexts } from '../../language/texts.ts';
import { texts as settingsTexts } from '../../settings/texts.ts';
import { texts } from './texts.ts';

const TYPING_PAUSE_MS = 400;

interface Draft {
  tone: DunningTone;
  locale: Locale;
  subject: string;
  body: string;
}

function Preview({ tone, locale, subject, body }: Draft): ReactNode {
  const t = useTexts(texts);
  const { refusals } = useTexts(settingsTexts);
  const language = useLanguage();
  const { submit, data } = useFetcher<() => Outcome>();
  useEffect(() => {
    const draft = { intent: 'preview', tone, locale, subject, body };
    const pause = window.setTimeout(() => submit(draft, { method: 'post' }), TYPING_PAUSE_MS);
    return () => window.clearTimeout(pause);
  }, [submit, tone, locale, subject, body]);

  const problem = data?.problem?.fields[0]?.message;
  if (problem) return <Notice tone="warn">{wordProblem('', problem, language, refusals)}</Notice>;
  return (
    <figure className="email-preview">
      <figcaption>
        <small>{t.preview}</small>
        <strong>{data?.result?.subject ?? '…'}</strong>
      </figcaption>
      {/* A new frame each time, as a changed one would add to the browser's history. */}
      <iframe key={data?.result?.html} title={t.preview} sandbox="" srcDoc={data?.result?.html} />
    </figure>
  );
}

export function EmailEditor({ tone, locale, custom, ...saved }: Draft & { custom: boolean }): ReactNode {
  const t = useTexts(texts);
  const shared = useTexts(common);
  const { refusals } = useTexts(settingsTexts);
  const [typed, setTyped] = useState<Partial<typeof saved>>({});
  const { subject, body } = { ...saved, ...typed };
  return (
    <div className="columns email-editor">
      <div className="stack">
        <ActionForm intent="write" values={{ tone, locale }} refusals={refusals} success={shared.saved}>
          <EditableBy scope="settings:write">
            <TextField
              name="subject"
              label={t.subject}
              value={subject}
              onChange={({ target }) => setTyped({ ...typed, subject: target.value })}
            />
            <TextAreaField
              name="body"
              label={t.body}
              hint={t.placeholders}
              rows={9}
              value={body}
              onChange={({ target }) => setTyped({ ...typed, body: target.value })}
            />
          </EditableBy>
          <Can scope="settings:write">
            <div className="form-actions">
              <SubmitButton>{t.saveText}</SubmitButton>
            </div>
          </Can>
        </ActionForm>
        <Can scope="settings:write">
          <ConfirmDialog
            intent="write"
            values={{ tone, locale }}
            title={t.restore}
            description={t.restoreHint}
            trigger={custom ? <Button variant="ghost">{t.restore}</Button> : undefined}
            confirm={t.restore}
            onDone={() => setTyped({})}
            danger
          />
        </Can>
      </div>
      <Preview tone={tone} locale={locale} subject={subject} body={body} />
    </div>
  );
}
