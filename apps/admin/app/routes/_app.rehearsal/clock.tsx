import './rehearsal.css';
import { addDays, dateIn } from '@paggo/core/calendar';
import { useFetchers } from '@remix-run/react';
import type { ReactNode } from 'react';
import { Can } from '../../components/can.tsx';
import { Card } from '../../components/card.tsx';
import { ActionForm, SubmitButton } from '../../forms/action-form.tsx';
import { TextField } from '../../forms/fields.tsx';
import { useFormat } from '../../language/format.ts';
import { useTexts } from '../../language/texts.ts';
import { useViewer } from '../../shell/viewer.ts';
import { texts } from './texts.ts';

const JUMPS = [
  ['day', { days: '1' }],
  ['week', { days: '7' }],
  ['month', { months: '1' }],
  ['year', { months: '12' }],
] as const;

export function Clock(): ReactNode {
  const t = useTexts(texts);
  const format = useFormat();
  const { now, timezone } = useViewer().merchant;
  const moving = useFetchers().some(({ formData }) => formData?.get('intent') === 'advance');
  const form = { intent: 'advance', success: t.moved, refusals: t.refusals };
  return (
    <Card title={t.clock} description={t.clockHint}>
      <p role="status">
        <time className="clock-face" dateTime={now}>
          {format.dateTime(now)}
        </time>
        <small>{moving ? t.moving : timezone}</small>
      </p>
      <Can scope="sandbox:write">
        <fieldset className="stack" disabled={moving}>
          <div className="row">
            {JUMPS.map(([jump, values]) => (
              <ActionForm key={jump} {...form} values={values} inline>
                <SubmitButton variant="secondary">{t.jumps[jump]}</SubmitButton>
              </ActionForm>
            ))}
          </div>
          <ActionForm {...form} className="row clock-date">
            <TextField
              name="to"
              label={t.toDate}
              type="date"
              min={dateIn(addDays(new Date(now), 1, timezone), timezone)}
            />
            <SubmitButton variant="secondary">{t.move}</SubmitButton>
          </ActionForm>
        </fieldset>
      </Can>
    </Card>
  );
}
