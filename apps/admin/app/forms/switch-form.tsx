import { useFetchers } from '@remix-run/react';
import type { ReactNode } from 'react';
import { useCan, type WriteScope } from '../shell/viewer.ts';
import { ActionForm } from './action-form.tsx';

interface SwitchFormProps {
  intent: string;
  id: string;
  on: boolean;
  label: string;
  scope: WriteScope;
}

/** A switch that saves at once. Its action reads `id`, and `form.checked('on')`. */
export function SwitchForm({ intent, id, on, label, scope }: SwitchFormProps): ReactNode {
  const sent = useFetchers().find(
    ({ formData }) => formData?.get('intent') === intent && formData.get('id') === id,
  );
  return (
    <ActionForm intent={intent} values={{ id, on: String(!on) }} inline>
      <button
        type="submit"
        role="switch"
        className="switch"
        aria-checked={sent ? sent.formData?.get('on') === 'true' : on}
        aria-label={label}
        disabled={!useCan(scope)}
      />
    </ActionForm>
  );
}
