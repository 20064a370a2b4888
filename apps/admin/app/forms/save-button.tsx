import type { ReactNode } from 'react';
import { Can } from '../components/can.tsx';
import { common } from '../language/common.ts';
import { useTexts } from '../language/texts.ts';
import type { WriteScope } from '../shell/viewer.ts';
import { SubmitButton } from './action-form.tsx';

/** Ends a form, for those who may save it. */
export function SaveButton({ scope, children }: { scope: WriteScope; children?: string }): ReactNode {
  const t = useTexts(common);
  return (
    <Can scope={scope}>
      <div className="form-actions">
        <SubmitButton>{children ?? t.save}</SubmitButton>
      </div>
    </Can>
  );
}
