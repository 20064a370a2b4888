import { Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Button } from '../../components/button.tsx';
import { CopyButton } from '../../components/copy.tsx';
import { ConfirmDialog, Dialog } from '../../components/dialog.tsx';
import { CodeBlock } from '../../developers/code-block.tsx';
import { ChoicesField, TextField } from '../../forms/fields.tsx';
import { useTexts } from '../../language/texts.ts';
import { texts } from './texts.ts';

/** What granting access on payment needs. */
const SUGGESTED = ['access:read', 'webhooks:read'];

export function NewKey({ scopes }: { scopes: string[] }): ReactNode {
  const t = useTexts(texts);
  const [token, setToken] = useState('');
  return (
    <>
      <ConfirmDialog
        trigger={
          <Button variant="primary" icon={Plus}>
            {t.newKey}
          </Button>
        }
        title={t.newKey}
        intent="create"
        confirm={t.create}
        refusals={t.refusals}
        onDone={({ result }) => setToken(result?.token ?? '')}
        wide
      >
        <TextField name="name" label={t.name} hint={t.nameHint} required />
        <div className="name-grid">
          <ChoicesField
            name="scopes"
            label={t.scopes}
            hint={t.scopesHint}
            type="checkbox"
            options={scopes.map((scope) => ({ value: scope, label: scope }))}
            defaultValues={SUGGESTED}
          />
        </div>
      </ConfirmDialog>
      <Dialog
        title={t.copyNow}
        description={t.shownOnce}
        open={token !== ''}
        onOpenChange={() => setToken('')}
      >
        <CodeBlock>{token}</CodeBlock>
        <div className="form-actions">
          <CopyButton text={token} showLabel />
          <Button variant="primary" onClick={() => setToken('')}>
            {t.done}
          </Button>
        </div>
      </Dialog>
    </>
  );
}
