import { Eye } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Button } from '../../components/button.tsx';
import { Card } from '../../components/card.tsx';
import { Copyable } from '../../components/copy.tsx';
import { ConfirmDialog } from '../../components/dialog.tsx';
import { ActionForm, SubmitButton } from '../../forms/action-form.tsx';
import { SelectField } from '../../forms/fields.tsx';
import type { Outcome } from '../../forms/outcome.ts';
import { useFormat } from '../../language/format.ts';
import { useTexts } from '../../language/texts.ts';
import { texts } from './texts.ts';

/** The secret is in no page until it is asked for. */
export function Secret({ overlapEndsAt }: { overlapEndsAt: string | null }): ReactNode {
  const t = useTexts(texts);
  const format = useFormat();
  const [secret, setSecret] = useState<string>();
  const show = ({ result }: Outcome): void => setSecret(result?.secret);
  return (
    <Card title={t.secret} description={t.secretHint}>
      {secret && <Copyable text={secret} />}
      {overlapEndsAt && <p className="muted">{t.overlapEnds(format.dateTime(overlapEndsAt))}</p>}
      <div className="row">
        {!secret && (
          <ActionForm intent="reveal" onDone={show} inline>
            <SubmitButton variant="secondary" icon={Eye}>
              {t.reveal}
            </SubmitButton>
          </ActionForm>
        )}
        <ConfirmDialog
          trigger={<Button>{t.rotate}</Button>}
          title={t.rotateSecret}
          description={t.rotateEffect}
          intent="rotate"
          confirm={t.rotateSecret}
          onDone={show}
        >
          <SelectField
            name="overlapHours"
            label={t.overlap}
            defaultValue="24"
            options={Object.entries(t.overlaps).map(([value, label]) => ({ value, label }))}
          />
        </ConfirmDialog>
      </div>
    </Card>
  );
}
