import { readDate } from '@paggo/core/import/dates';
import { IMPORT_FIELDS } from '@paggo/core/import/fields';
import type { ReactNode } from 'react';
import { EditableBy } from '../../components/can.tsx';
import { Card } from '../../components/card.tsx';
import { ActionForm, SubmitButton } from '../../forms/action-form.tsx';
import { ChoicesField, SelectField } from '../../forms/fields.tsx';
import { useTexts } from '../../language/texts.ts';
import type { Layout } from './operations.ts';
import { texts } from './texts.ts';
import { useDay } from './use-day.ts';

function DateQuestion({ date, answer }: { date: string; answer: string | null }): ReactNode {
  const t = useTexts(texts);
  const day = useDay();
  const { DAY_FIRST, MONTH_FIRST } = readDate(date, 'UTC');
  return (
    <ChoicesField
      name="dateOrder"
      type="radio"
      label={t.dateQuestion(date)}
      hint={t.dateHint}
      defaultValues={answer ? [answer] : []}
      options={[
        { value: 'DAY_FIRST', label: day(DAY_FIRST), hint: t.dayFirst },
        { value: 'MONTH_FIRST', label: day(MONTH_FIRST), hint: t.monthFirst },
      ]}
      boxed
    />
  );
}

export function Columns({
  layout,
  onEdited,
}: {
  layout: Layout;
  onEdited: (edited: boolean) => void;
}): ReactNode {
  const t = useTexts(texts);
  const options = [
    { value: '', label: t.ignore },
    ...IMPORT_FIELDS.map((value) => ({ value, label: t.fields[value] })),
  ];
  return (
    <Card title={t.columns} description={t.readAs(layout.encoding.toUpperCase(), layout.headerLine)}>
      <div onChange={() => onEdited(true)}>
        <ActionForm intent="preview" refusals={t.refusals} success={t.updated} onDone={() => onEdited(false)}>
          <EditableBy scope="subscriptions:write">
            {layout.ambiguousDate && <DateQuestion date={layout.ambiguousDate} answer={layout.dateOrder} />}
            <div className="import-columns">
              {layout.columns.map(({ position, header, example, field }) => (
                <SelectField
                  key={position}
                  name="field"
                  label={header || t.column(position)}
                  hint={example}
                  options={options}
                  defaultValue={field ?? ''}
                />
              ))}
            </div>
            <div className="form-actions">
              <SubmitButton variant="secondary">{t.update}</SubmitButton>
            </div>
          </EditableBy>
        </ActionForm>
      </div>
    </Card>
  );
}
